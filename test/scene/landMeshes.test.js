import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import { Scene } from "@babylonjs/core/scene.js";
import { afterEach, beforeEach, describe, expect, test } from "@jest/globals";
import { CreatePlanetMesh } from "../../src/scene/planetMesh.js";
import { CreateSquigMesh } from "../../src/scene/squigMesh.js";

let scene;
beforeEach(() => {
  scene = new Scene(new NullEngine());
});
afterEach(() => scene.getEngine().dispose());

describe.each([
  ["CreateSquigMesh", CreateSquigMesh, { levels: 4 }, 256],
  ["CreatePlanetMesh", CreatePlanetMesh, { levels: 2, ranges: 1 }, 320],
])("%s", (_, create, options, triangles) => {
  test("makes a coloured mesh with its water as a child, both wound as Babylon.js expects", () => {
    const land = create("land", options, scene);
    expect(land.getTotalIndices()).toBe(3 * triangles);
    expect(land.getVerticesData("color")).toHaveLength(4 * land.getTotalVertices());
    expect(land.getChildMeshes().map(({ name }) => name)).toEqual(["land water"]);
    for (const mesh of scene.meshes) {
      const expected = [];
      VertexData.ComputeNormals(mesh.getVerticesData("position"), mesh.getIndices(), expected);
      const normals = mesh.getVerticesData("normal");
      const agreement = expected.reduce((sum, part, i) => sum + part * normals[i], 0) / mesh.getTotalVertices();
      expect(agreement).toBeGreaterThan(0.99);
    }
  });

  test("disposes its own materials with its last clone, and never the user's", () => {
    const land = create("land", options, scene);
    const copy = land.clone("copy");
    const users = (land.material = land.material.clone("the user's"));
    land.dispose();
    expect(scene.materials).toContain(copy.material);
    copy.dispose();
    expect(scene.meshes).toEqual([]);
    const kept = scene.materials.filter((material) => material !== scene.defaultMaterial);
    expect(kept.map(({ name }) => name)).toEqual([users.name]);
  });

  test("leaves nothing in the scene when an option is bad", () => {
    expect(() => create("land", { levels: -1 }, scene)).toThrow(/"levels" is -1/);
    expect(scene.meshes.length + scene.materials.length).toBe(0);
  });
});
