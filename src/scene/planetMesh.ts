import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { smoothstep } from "../core/math.js";
import {
  createPlanet,
  type Planet,
  type PlanetGeometryOptions,
} from "../generators/ridgeNetwork/planet/createPlanetGeometry.js";
import { createLandMesh } from "./landMesh.js";
import { PlanetPlugin } from "./planet/planetPlugin.js";
import { PLANET_ATTRIBUTE } from "./planet/planetShader.js";

/** The depths, as shares of the full height, over which the sea's own mesh fades in. */
const SHALLOWS = [0.004, 0.04] as const;

function landAttribute({ altitudes, climates, relief }: Planet): Float32Array {
  const values = new Float32Array(4 * altitudes.length);
  altitudes.forEach((altitude, vertex) => {
    values[4 * vertex] = altitude;
    values[4 * vertex + 1] = climates?.[2 * vertex] ?? 0;
    values[4 * vertex + 2] = climates?.[2 * vertex + 1] ?? 0;
    values[4 * vertex + 3] = relief;
  });
  return values;
}

/** The land's shader draws the coast, so the sea's triangles must not show there. Its vertices are the land's first. */
function fadeInShallows(sea: Mesh, { altitudes, geometry: { water } }: Planet): void {
  const colors = new Float32Array((4 * water.positions.length) / 3).fill(1);
  for (let i = 0; i < water.indices.length; i += 3) {
    const corners = water.indices.subarray(i, i + 3);
    const opacity = smoothstep(
      ...SHALLOWS,
      -Math.max(altitudes[corners[0]], altitudes[corners[1]], altitudes[corners[2]]),
    );
    for (const corner of corners) colors[4 * corner + 3] = Math.min(colors[4 * corner + 3], opacity);
  }
  sea.setVerticesData("color", colors);
  sea.hasVertexAlpha = true;
}

/**
 * A planet with continents and mountain ranges, as one closed mesh. Its sea is a child mesh.
 *
 * Its material draws coasts, snow and gullies for each pixel, so exports and clones of the material lack that detail.
 * It is built on the calling thread, and disposes its own materials.
 */
export function CreatePlanetMesh(name: string, options: PlanetGeometryOptions = {}, scene?: Scene): Mesh {
  const planet = createPlanet(options);
  const land = createLandMesh(name, planet.geometry, scene);
  // WebGL 1 keeps the vertices' colours, as it lacks the shader's bit operations.
  if ((land.getEngine() as { webGLVersion?: number }).webGLVersion === 1 && land.getEngine().getRenderingCanvas())
    return land;
  land.setVerticesData(PLANET_ATTRIBUTE, landAttribute(planet), false, 4);
  new PlanetPlugin(land.material!, planet.climates !== null);
  if (planet.climates) for (const sea of land.getChildMeshes<Mesh>()) fadeInShallows(sea, planet);
  return land;
}
