/** Keeps the values that were used last. What it holds is a pure function of its key, so losing one costs only time. */
export class RecentCache<Value> {
  private readonly values = new Map<string, Value>();
  private weight = 0;

  /** The latest value stays even if it alone outweighs `capacity`. */
  constructor(
    private readonly capacity: number,
    private readonly weigh: (value: Value) => number = () => 1,
  ) {}

  has(key: string): boolean {
    return this.values.has(key);
  }

  get(key: string, compute: () => Value): Value {
    const value = this.values.get(key) ?? compute();
    if (!this.values.delete(key)) this.weight += this.weigh(value);
    this.values.set(key, value);
    for (const [oldKey, old] of this.values) {
      if (this.weight <= this.capacity || oldKey === key) break;
      this.values.delete(oldKey);
      this.weight -= this.weigh(old);
    }
    return value;
  }
}
