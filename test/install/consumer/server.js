import assert from "node:assert/strict";
import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { Scene } from "@babylonjs/core/scene.js";
import { CreateSquigMesh, TerrainGenerator } from "babylon-terrain-generator";
import { createSquigGeometry, createWorld, generateTerrain } from "babylon-terrain-generator/core";
import { decodeHeightmap, RegisterTerrainLoaders } from "babylon-terrain-generator/loaders";
import { EnableTerrainPhysics } from "babylon-terrain-generator/physics";
import { coneOptions } from "./cone.js";

const options = { seed: 7, resolution: 129, quality: "low" };
assert.ok(generateTerrain(options).rivers.length > 0);
assert.equal(createSquigGeometry({ seed: 7, levels: 3 }).indices.length, 3 * 4 ** 3);

const engine = new NullEngine();
const scene = new Scene(engine);
const terrain = new TerrainGenerator("terrain", options, scene);
await terrain.whenReadyAsync();
assert.ok(terrain instanceof TransformNode);
assert.ok(terrain.groundMeshes.length > 0);
assert.ok(Math.abs(terrain.getHeightAtCoordinates(12, 34) - createWorld(options).getHeightAt(12, 34)) < 0.01);

// An algorithm registered through one entry is known to another, and a class from one is the class that another makes.
await terrain.setOptionsAsync(coneOptions);
assert.equal(terrain.getHeightAtCoordinates(0, 0), 100);
RegisterTerrainLoaders();
assert.ok(TransformNode.Parse(terrain.serialize(), scene, "") instanceof TerrainGenerator);

assert.ok(CreateSquigMesh("squig", { levels: 3 }, scene).getTotalVertices() > 0);
assert.deepEqual([typeof decodeHeightmap, typeof EnableTerrainPhysics], ["function", "function"]);
engine.dispose();
console.log("ok");
