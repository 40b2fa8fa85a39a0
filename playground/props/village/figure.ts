import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { MorphTarget } from "@babylonjs/core/Morph/morphTarget.js";
import { MorphTargetManager } from "@babylonjs/core/Morph/morphTargetManager.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { assemble, ball, box, drum, place, SIDES, type Coat, type Part } from "./parts.js";

const SKIN: Coat = ["plain", "#d9a982"];
const LEATHER: Coat = ["plain", "#54391f"];
const STRAW: Coat = ["plain", "#b79a5b"];
/** Radians by which the limbs swing, and metres that two steps cover. */
const STRIDE = { swing: 0.55, length: 2.2 };

function body(color: string, swing: number): Part[] {
  const coat: Coat = ["plain", color];
  const leg = (): Part[] => [
    drum(["plain", "#4a4640"], [0.13, 0.62, 0.19], [0, -0.31, 0]),
    drum(LEATHER, [0.13, 0.28, 0.16], [0, -0.72, 0]),
    box(LEATHER, [0.12, 0.09, 0.26], [0, -0.855, 0.05]),
  ];
  const arm = (): Part[] => [
    ball(coat, 0.08, [0, 0, 0]),
    drum(coat, [0.1, 0.52, 0.14], [0, -0.26, 0]),
    ball(SKIN, 0.05, [0, -0.56, 0]),
  ];
  return [
    drum(coat, [0.44, 0.3, 0.32], [0, 0.9, 0]),
    drum(LEATHER, [0.34, 0.06, 0.34], [0, 1.06, 0]),
    drum(coat, [0.32, 0.34, 0.38], [0, 1.25, 0]),
    drum(coat, [0.38, 0.1, 0.14], [0, 1.47, 0]),
    ball(SKIN, 0.115, [0, 1.62, 0.01]),
    ball(LEATHER, 0.115, [0, 1.63, -0.025]),
    drum(STRAW, [0.46, 0.04, 0.24], [0, 1.71, 0]),
    drum(STRAW, [0.24, 0.1, 0.18], [0, 1.77, 0]),
    box(LEATHER, [0.26, 0.3, 0.14], [0, 1.24, -0.22]),
    drum(STRAW, [0.12, 0.38, 0.12], [0, 1.44, -0.22], [0, 0, Math.PI / 2]),
    ...SIDES.flatMap((side) => [
      ...place(leg(), [0.095 * side, 0.9, 0], [swing * side, 0, 0]),
      ...place(arm(), [0.22 * side, 1.4, 0], [-swing * side, 0, 0.13 * side]),
    ]),
  ];
}

/** A person, who strides when moved. */
export function createFigure(name: string, color: string, scene: Scene): Mesh {
  const figure = assemble(name, body(color, 0), scene);
  const swung = body(color, STRIDE.swing).flatMap(({ data }) => [...data.positions!]);
  const stride = new MorphTarget("stride", 0, scene);
  // Along Z alone, so that a negative influence is the other step.
  stride.setPositions([...figure.getVerticesData("position")!].map((value, at) => (at % 3 === 2 ? swung[at] : value)));
  (figure.morphTargetManager = new MorphTargetManager(scene)).addTarget(stride);
  // Or the shader would be compiled again whenever the figure stops.
  figure.morphTargetManager.numMaxInfluencers = 1;
  const before = new Vector3();
  let walked = 0;
  scene.onBeforeRenderObservable.add(() => {
    const step = Math.hypot(figure.position.x - before.x, figure.position.z - before.z);
    before.copyFrom(figure.position);
    walked = step > 0.005 ? walked + step : 0;
    stride.influence = walked ? Math.sin((2 * Math.PI * walked) / STRIDE.length) : 0.8 * stride.influence;
  });
  return figure;
}
