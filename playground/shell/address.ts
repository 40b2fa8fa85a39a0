import type { TerrainOptions } from "babylon-terrain-generator";
import { parseObject } from "./parseObject.js";

const DEFAULT_SEED = 7;

/** The query of the page's address: `demo`, `seed`, `options` as JSON, `view`, and a value for each control. */
export class Address {
  private readonly values: URLSearchParams;

  constructor(search: string) {
    this.values = new URLSearchParams(search);
  }

  get seed(): number | string {
    const text = this.get("seed");
    if (!text) return DEFAULT_SEED;
    return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
  }

  /** The terrain checks what is in them. */
  get options(): TerrainOptions {
    return parseObject(this.get("options") ?? "{}", '"options" in the address', '{"preset":"island"}');
  }

  get(name: string): string | null {
    return this.values.get(name);
  }

  /** The numbers under a name, or null unless there are exactly `count`. */
  numbers(name: string, count: number): number[] | null {
    const numbers = this.get(name)?.split(",").map(parseFloat);
    return numbers?.length === count && numbers.every(Number.isFinite) ? numbers : null;
  }

  /** Changes the address in place, with no step in the history. Null removes a name. */
  set(name: string, value: string | null): void {
    if (value === this.get(name)) return;
    if (value === null) this.values.delete(name);
    else this.values.set(name, value);
    history.replaceState(null, "", this.searchWith({}));
  }

  searchWith(changes: Readonly<Record<string, string | null>>): string {
    const entries = Object.entries({ ...Object.fromEntries(this.values), ...changes });
    const kept = entries.filter((entry): entry is [string, string] => entry[1] !== null);
    return `?${new URLSearchParams(kept)}`.replaceAll("%2C", ",").replaceAll("%3A", ":");
  }
}
