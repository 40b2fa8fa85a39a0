import { Camera } from "@babylonjs/core/Cameras/camera.js";
import "@babylonjs/core/Culling/Octrees/octreeSceneComponent.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreatePlane } from "@babylonjs/core/Meshes/Builders/planeBuilder.js";
import { MergeMeshesOptimization } from "@babylonjs/core/Misc/sceneOptimizer.js";
import { SceneSerializer } from "@babylonjs/core/Misc/sceneSerializer.js";
import { expect, test } from "@jest/globals";
import { instancesOf, VALLEY } from "../../nature/meadow.js";
import { drawnIn, stage } from "../streaming/stage.js";

async function plant(rule, cameraAt, prepare = () => {}) {
  const staged = stage({ ...VALLEY, quality: "medium", scatter: [{ mesh: "fir", clumping: 0, ...rule }] }, cameraAt);
  const fir = CreatePlane("fir", {}, staged.scene);
  fir.setEnabled(false);
  prepare(staged, fir);
  staged.terrain.setScatterMesh("fir", fir);
  await staged.terrain.whenReadyAsync();
  return staged;
}

test("an orthographic view holds the same plants from any distance, and fewer when it is zoomed far out", async () => {
  const { camera, terrain } = await plant({ spacing: 6, viewDistance: 900, triangles: 5000 }, [0, 300, 0]);
  const middle = new Vector3(40, terrain.getHeightAtCoordinates(40, 20), 20);
  const countFrom = async (distance, half) => {
    Object.assign(camera, {
      mode: Camera.ORTHOGRAPHIC_CAMERA,
      orthoLeft: -half,
      orthoRight: half,
      orthoTop: half,
      orthoBottom: -half,
    });
    camera.position = middle.add(new Vector3(1, 2, -1).normalize().scale(distance));
    camera.setTarget(middle);
    await terrain.whenReadyAsync();
    return instancesOf(terrain.scatterMeshes).filter((place) => Vector3.Distance(place, middle) < 40).length;
  };
  const near = await countFrom(200, 40);
  expect(near).toBeGreaterThan(30);
  expect(await countFrom(3500, 40)).toBe(near);
  expect(await countFrom(200, 250)).toBeLessThan(near / 4);
});

test("the rules for one mesh share their draw calls, and one can go without the other", async () => {
  const rule = { mesh: "fir", clumping: 0, spacing: 20, viewDistance: 250 };
  const { terrain } = await plant(rule, [0, 150, 0]);
  const alone = instancesOf(terrain.scatterMeshes).length;
  await terrain.setOptionsAsync({ scatter: [rule, { ...rule, spacing: 10 }] });
  expect(instancesOf(terrain.scatterMeshes).length).toBeGreaterThan(2 * alone);
  expect(terrain.scatterMeshes.length).toBe(1);
  await terrain.setOptionsAsync({ scatter: [rule] });
  expect(instancesOf(terrain.scatterMeshes).length).toBe(alone);
});

test.each([0.25, 4])("under a node scaled by %f, viewDistance is in the world's metres", async (scale) => {
  const { camera, terrain } = await plant({ spacing: 3, viewDistance: 90 }, [0, 0, 0], (staged) =>
    staged.terrain.scaling.setAll(scale),
  );
  camera.position.y = terrain.getHeightAtCoordinates(0, 0) + 2;
  await terrain.whenReadyAsync();
  const farthest = Math.max(
    ...instancesOf(terrain.scatterMeshes).map((place) => Vector3.Distance(place, camera.position)),
  );
  expect(farthest).toBeGreaterThan(70);
  expect(farthest).toBeLessThan(90);
});

test("plants are drawn under an octree and after SceneOptimizer, obey layer masks, and are in no file", async () => {
  const { scene, camera, terrain } = await plant({ viewDistance: 300 }, [0, 150, -100], ({ scene }, fir) => {
    scene.createOrUpdateSelectionOctree();
    fir.layerMask = 2;
  });
  const drawn = () => drawnIn(scene).filter((mesh) => terrain.scatterMeshes.includes(mesh)).length;
  const count = drawn();
  expect(count).toBeGreaterThan(0);
  new MergeMeshesOptimization(0).apply(scene, null, true);
  expect(drawn()).toBe(count);
  camera.layerMask = 1;
  expect(drawn()).toBe(0);
  terrain.layerMask = 1;
  expect(drawn()).toBe(count);
  expect(SceneSerializer.Serialize(scene).meshes.map(({ name }) => name)).toEqual(["fir"]);
});
