import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";

/** Metres within which a place counts as reached. */
const NEAR = 4;

/** Places to reach, in any order, each under the words that ask for it. */
export class Errands {
  private readonly left: [text: string, place: Vector3][];

  constructor(
    places: Readonly<Record<string, Vector3>>,
    private readonly tell: (text: string) => void,
  ) {
    this.left = Object.entries(places);
    tell(this.left[0][0]);
  }

  get next(): Vector3 | undefined {
    return this.left[0]?.[1];
  }

  visit(position: Vector3): void {
    const reached = this.left.findIndex(([, place]) => Vector3.Distance(position, place) < NEAR);
    if (reached < 0) return;
    this.left.splice(reached, 1);
    this.tell(this.left[0]?.[0] ?? "You have seen it all. Enjoy the view.");
  }
}
