/** Promises that wait for one kind of event. */
export class Gate {
  private waiters: { resolve(): void; reject(error: Error): void }[] = [];

  get isAwaited(): boolean {
    return this.waiters.length > 0;
  }

  /** Settles at the next `open` or `fail`. */
  wait(): Promise<void> {
    return new Promise((resolve, reject) => this.waiters.push({ resolve, reject }));
  }

  open(): void {
    if (this.isAwaited) for (const waiter of this.waiters.splice(0)) waiter.resolve();
  }

  fail(error: Error): void {
    for (const waiter of this.waiters.splice(0)) waiter.reject(error);
  }
}
