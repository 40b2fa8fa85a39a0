import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import "@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js";
import { AppendSceneAsync, ImportMeshAsync, LoadAssetContainerAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { SceneSerializer } from "@babylonjs/core/Misc/sceneSerializer.js";
import "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import { GLTF2Export } from "@babylonjs/serializers/glTF/2.0/glTFSerializer.js";
import { beforeAll, expect, test } from "@jest/globals";
import { RegisterTerrainLoaders } from "../../src/loaders/scenes/registerTerrainLoaders.js";
import { createScene, stage } from "./streaming/stage.js";

beforeAll(() => RegisterTerrainLoaders());

/** A red terrain with a blue hut, whose two materials have one name. */
async function furnishedScene() {
  const { scene, terrain } = stage({ size: 128 });
  const paint = (diffuseColor) => Object.assign(new StandardMaterial("paint", scene), { diffuseColor });
  Object.assign(terrain, { material: paint(Color3.Red()), layerMask: 6, _extras: { nature: { hour: 9 } } });
  terrain.groundLayers = { rock: { texture: new Texture("rock.png", scene), size: 7 } };
  const hut = Object.assign(CreateBox("hut", {}, scene), { material: paint(Color3.Blue()), parent: terrain });
  const generator = new ShadowGenerator(16, new DirectionalLight("sun", Vector3.Down(), scene));
  terrain.addShadowGenerator(generator.addShadowCaster(hut));
  await terrain.whenReadyAsync();
  return { scene, terrain };
}

const asBabylon = (saved) => [`data:${JSON.stringify(saved)}`, ".babylon"];
const wholeScene = ({ scene }) => asBabylon(SceneSerializer.Serialize(scene));
const nodeAlone = ({ terrain }) => asBabylon(SceneSerializer.SerializeMesh(terrain, false, true));
const asGltf = async ({ scene }) => {
  const { files } = await GLTF2Export.GLBAsync(scene, "level");
  return [new Uint8Array(await files["level.glb"].arrayBuffer()), ".glb"];
};
const viaContainer = async (...parameters) => (await LoadAssetContainerAsync(...parameters)).addAllToScene();

test.each([
  ["a scene, appended", wholeScene, AppendSceneAsync],
  ["a scene, imported", wholeScene, ImportMeshAsync],
  ["a scene, in a container", wholeScene, viaContainer],
  ["the node alone", nodeAlone, AppendSceneAsync],
  ["glTF", asGltf, AppendSceneAsync],
])("the user's material, textures and children survive: %s", async (_, save, load) => {
  const [source, pluginExtension] = await save(await furnishedScene());
  const scene = createScene();
  await load(source, scene, { pluginExtension });
  const terrain = scene.getTransformNodeByName("terrain");
  expect(terrain.material.diffuseColor).toEqual(Color3.Red());
  expect([terrain.layerMask, terrain._extras]).toEqual([6, { nature: { hour: 9 } }]);
  expect(terrain.groundLayers.rock).toMatchObject({ texture: { name: "rock.png" }, size: 7 });
  expect(scene.getMeshByName("hut").parent.name).toMatch(/^terrain/);
});

test("a file names nothing that is streamed, and its material is loaded once", async () => {
  const [source, pluginExtension] = wholeScene(await furnishedScene());
  expect(source).not.toMatch(/terrain (ground|water)/);
  expect(JSON.parse(source.slice(5)).shadowGenerators[0].renderList).toEqual(["hut"]);
  const scene = createScene();
  await AppendSceneAsync(source, scene, { pluginExtension });
  expect(scene.materials.filter(({ name }) => name === "paint")).toHaveLength(2);
});
