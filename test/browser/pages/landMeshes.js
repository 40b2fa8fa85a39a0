import { ArcRotateCamera } from "@babylonjs/core/Cameras/arcRotateCamera.js";
import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Scene } from "@babylonjs/core/scene.js";
import { CreatePlanetMesh } from "../../../src/scene/planetMesh.js";
import { CreateSquigMesh } from "../../../src/scene/squigMesh.js";
import { createEngine, renderPixels } from "../harness/pageEngine.js";

const BUILDERS = { squig: CreateSquigMesh, planet: CreatePlanetMesh };

async function draw({ kind, options, rightHanded = false, view, background = [0, 0, 0], showWater = true }, read) {
  const engine = await createEngine("webgl2", { antialias: true });
  const scene = new Scene(engine);
  scene.useRightHandedSystem = rightHanded;
  scene.clearColor = new Color4(...background, 1);
  const [alpha, beta, radius, target = [0, 0, 0]] = view;
  const camera = new ArcRotateCamera("camera", alpha, beta, radius, new Vector3(...target), scene);
  camera.minZ = radius / 50;
  new HemisphericLight("sky", Vector3.Up(), scene).groundColor.setAll(0.5);
  scene.lights[0].intensity = 0.35;
  scene.lights[0].specular.setAll(0);
  new DirectionalLight("sun", new Vector3(-Math.cos(alpha - 1), -0.7, -Math.sin(alpha - 1)), scene).intensity = 1.05;
  BUILDERS[kind](kind, options, scene).getChildMeshes()[0].setEnabled(showWater);
  const result = read(await renderPixels(scene));
  engine.dispose();
  return result;
}

/** The share of the picture that is not black, and its mean colour. */
export function measure(shot) {
  return draw(shot, ({ data }) => {
    const sums = [0, 0, 0];
    let covered = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (data[at] + data[at + 1] + data[at + 2] > 0) covered++;
      for (let k = 0; k < 3; k++) sums[k] += data[at + k];
    }
    return { covered: (4 * covered) / data.length, color: sums.map((sum) => sum / covered) };
  });
}

/** The picture as the base64 of a JPEG file. */
export function photograph(shot) {
  return draw(shot, (image) => {
    const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
    canvas.getContext("2d").putImageData(image, 0, 0);
    return canvas.toDataURL("image/jpeg", 0.86).split(",")[1];
  });
}
