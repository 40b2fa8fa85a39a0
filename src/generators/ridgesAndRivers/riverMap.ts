// Section 2.2: the map on which river paths are stored, meet and are backtracked.
// Paths go from cell to cell across edges only, with one point in each cell, so no two can cross.
import { MAP_RESOLUTION } from "./skeleton.js";

export interface RiverPath {
  readonly cells: number[];
  /** The mass that it started with. */
  readonly mass: number;
  /** The cell of another path at which it ends, or -1. */
  junction: number;
}

export class RiverMap<Path extends RiverPath> {
  readonly paths: Path[] = [];
  /** Where the path passes through each cell, in cells. */
  readonly xs = new Float32Array(MAP_RESOLUTION * MAP_RESOLUTION);
  readonly zs = new Float32Array(this.xs.length);
  /** All the mass that flows through each cell. */
  readonly masses = new Float32Array(this.xs.length);
  /** The cell downstream of each, or -1. */
  readonly nextOfCell = new Int32Array(this.xs.length);
  /** One more than the index of the path in each cell. */
  private readonly ownerOfCell = new Uint32Array(this.xs.length);
  private readonly isJunction = new Uint8Array(this.xs.length);

  pathAt(cell: number): Path | undefined {
    return cell >= 0 && this.ownerOfCell[cell] ? this.paths[this.ownerOfCell[cell] - 1] : undefined;
  }

  head({ cells }: Path): number {
    return cells[cells.length - 1];
  }

  /** Adds a free cell to a path. */
  extend(path: Path, cell: number, x: number, z: number): void {
    if (path.cells.length) this.nextOfCell[this.head(path)] = cell;
    this.ownerOfCell[cell] = path.cells.length ? this.ownerOfCell[path.cells[0]] : this.paths.push(path);
    this.masses[cell] = path.cells.length ? this.masses[this.head(path)] : path.mass;
    this.nextOfCell[cell] = -1;
    this.xs[cell] = x;
    this.zs[cell] = z;
    path.cells.push(cell);
  }

  /** The paths from this one to the last that its water follows. */
  downstream(path: Path): Path[] {
    const chain: Path[] = [];
    for (let next: Path | undefined = path; next; next = this.pathAt(next.junction)) chain.push(next);
    return chain;
  }

  join(path: Path, cell: number): void {
    this.nextOfCell[this.head(path)] = path.junction = cell;
    this.isJunction[cell] = 1;
    this.addMass(cell, this.masses[this.head(path)]);
  }

  /** Wipes a path below `cell`. Gives the tributaries that ended on the wiped part, and now end nowhere. */
  backtrack(path: Path, cell: number): Path[] {
    this.addMass(path.junction, -this.masses[this.head(path)]);
    const loose: Path[] = [];
    for (let wiped = this.head(path); wiped !== cell; wiped = this.head(path)) {
      if (this.isJunction[wiped]) loose.push(...this.paths.filter(({ junction }) => junction === wiped));
      this.isJunction[wiped] = 0;
      this.ownerOfCell[wiped] = 0;
      path.cells.pop();
    }
    for (const ended of [path, ...loose]) this.nextOfCell[this.head(ended)] = ended.junction = -1;
    return loose;
  }

  private addMass(from: number, mass: number): void {
    for (let cell = from; cell >= 0; cell = this.nextOfCell[cell]) this.masses[cell] += mass;
  }
}
