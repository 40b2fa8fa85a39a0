import { afterEach, beforeEach, expect, jest, test } from "@jest/globals";
import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { Scene } from "@babylonjs/core/scene.js";
import { chunkPatch } from "../../../src/meshing/chunk.js";
import { GroundLook } from "../../../src/scene/ground/groundLook.js";
import { PatternTextures } from "../../../src/scene/ground/patterns/patternTextures.js";
import { resolveOptions } from "../../../src/world/options/terrainOptions.js";

const MAPS = {
  shape: new Uint8Array(16),
  shapeCount: 2,
  cover: new Uint8Array(16),
  coverCount: 2,
  paint: null,
  climate: null,
};
let engine, scene, look, mesh;

beforeEach(() => {
  engine = new NullEngine();
  scene = new Scene(engine);
  look = new GroundLook(new TransformNode("terrain", scene), resolveOptions());
  mesh = new Mesh("chunk", scene);
  look.attach(mesh, chunkPatch(1, 0, 0, 0), MAPS);
});
afterEach(() => engine.dispose());

test("a chunk's textures are replaced by new maps and freed with the chunk", () => {
  const before = scene.textures.length;
  look.attach(mesh, chunkPatch(1, 0, 0, 0), MAPS);
  expect(scene.textures).toHaveLength(before);
  look.detach(mesh);
  expect(scene.textures).toHaveLength(before - 2);
});

test("a change of shading swaps the material on the chunks; a change of colours keeps it", () => {
  const pbr = look.material;
  look.setOptions(resolveOptions({ colorMap: "island" }));
  expect(mesh.material).toBe(pbr);
  look.setOptions(resolveOptions({ shading: "standard" }));
  expect([pbr, mesh.material].map((material) => material.getClassName())).toEqual(["PBRMaterial", "StandardMaterial"]);
  expect(scene.materials).not.toContain(pbr);
});

test("dispose frees all but the user's textures", () => {
  const texture = RawTexture.CreateRGBATexture(new Uint8Array(4), 1, 1, scene);
  look.layers = { rock: { texture } };
  look.setOptions(resolveOptions({ quality: "high" }));
  look.dispose();
  expect(scene.textures.map(({ uniqueId }) => uniqueId)).toEqual([texture.uniqueId]);
  expect(scene.materials).toHaveLength(0);
});

test("bad layers are refused by name, and the good ones stay", () => {
  const texture = RawTexture.CreateRGBATexture(new Uint8Array(4), 1, 1, scene);
  look.layers = { snow: { texture } };
  expect(() => (look.layers = { gras: { texture } })).toThrow(/"groundLayers.gras". Did you mean "grass"/);
  expect(() => (look.layers = { rock: { texture: "rock.png" } })).toThrow(/"groundLayers.rock.texture" is "rock.png"/);
  expect(() => (look.layers = { rock: { texture, size: 0 } })).toThrow(/"groundLayers.rock.size" is 0/);
  expect(Object.keys(look.layers)).toEqual(["snow"]);
});

test("a layer of the user's needs a name in paintLayers, and a texture that can be drawn", () => {
  const texture = RawTexture.CreateRGBATexture(new Uint8Array(4), 1, 1, scene);
  expect(() => (look.layers = { cobbles: { texture } })).toThrow(/"groundLayers.cobbles"/);
  look.setOptions(resolveOptions({ paintLayers: [{ name: "cobbles" }] }));
  look.layers = { cobbles: { texture, roughnessTexture: texture } };

  const other = new NullEngine();
  const foreign = RawTexture.CreateRGBATexture(new Uint8Array(4), 1, 1, new Scene(other));
  expect(() => (look.layers = { mud: { texture, bumpTexture: foreign } })).toThrow(/mud.bumpTexture.*another engine/);
  other.dispose();
  expect(() => (look.layers = { mud: { texture: foreign } })).toThrow(/mud.texture.*disposed/);
  expect(() => (look.layers = { mud: { texture, roughness: 2 } })).toThrow(/"groundLayers.mud.roughness" is 2/);
  expect(Object.keys(look.layers)).toEqual(["cobbles"]);
});

test("the material is ready on a NullEngine, with the user's textures too", async () => {
  const ground = CreateGround("ground", {}, scene);
  look.attach(ground, chunkPatch(1, 0, 0, 0), MAPS);
  look.layers = { rock: { texture: RawTexture.CreateRGBATexture(new Uint8Array(4), 1, 1, scene) } };
  await scene.whenReadyAsync();
  expect(ground.isReady(true)).toBe(true);
});

test("patterns are drawn in the background, and disposing stops that", () => {
  jest.useFakeTimers({ doNotFake: ["performance"] });
  engine.createRawTexture2DArray = jest.fn(() => engine.createRawTexture(null, 1, 1));
  new PatternTextures("a", 16, scene).dispose();
  expect(jest.getTimerCount()).toBe(0);
  new PatternTextures("b", 16, scene);
  expect(engine.createRawTexture2DArray).not.toHaveBeenCalled();
  jest.runAllTimers();
  jest.useRealTimers();
  expect(engine.createRawTexture2DArray).toHaveBeenCalledTimes(1);
});
