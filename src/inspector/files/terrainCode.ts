import { minimalOptions, type ResolvedTerrainOptions } from "../../world/options/terrainOptions.js";

const LINE_WIDTH = 100;

function keyText(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
}

/** Plain data as it would be written in JavaScript. What fits on a line stays on one. */
function literal(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const parts = Object.entries(value).map(([key, part]) => (isList ? "" : `${keyText(key)}: `) + literal(part, inner));
  const line = isList ? `[${parts.join(", ")}]` : parts.length > 0 ? `{ ${parts.join(", ")} }` : "{}";
  if (inner.length + line.length <= LINE_WIDTH - 20 && !line.includes("\n")) return line;
  const lines = parts.map((part) => `${inner}${part},\n`).join("");
  return isList ? `[\n${lines}${indent}]` : `{\n${lines}${indent}}`;
}

/** A name that is safe in any file system and in a URL. */
export function fileStem(name: string): string {
  return name.replace(/[^\p{L}\p{N}_-]+/gu, "-").replace(/^-+|-+$/g, "") || "terrain";
}

/** A program that makes the same land, given a `scene`. */
export function terrainCode(name: string, options: ResolvedTerrainOptions): string {
  const lines = ['import { TerrainGenerator } from "babylon-terrain-generator";'];
  const construct = (argument: string): string =>
    `const terrain = new TerrainGenerator(${JSON.stringify(name)}, ${argument}, scene);`;
  const holdsSamples =
    options.edits.some((edit) => "heightmap" in edit || "splatmap" in edit || "picture" in edit) ||
    options.paintLayers.some((layer) => layer.texture ?? layer.bumpTexture ?? layer.roughnessTexture);
  if (options.algorithm === "heightmap" || holdsSamples) {
    lines.push(
      'import { decodeRecipe } from "babylon-terrain-generator/loaders";',
      "",
      "// Heightmaps and pictures are too large for code. Save the recipe, which holds them, beside your page.",
      `const response = await fetch(${JSON.stringify(`${fileStem(name)}.terrain`)});`,
      construct("decodeRecipe(await response.arrayBuffer())"),
    );
  } else {
    const withoutSamples = { ...options, heightmap: { ...options.heightmap, heights: null } };
    const given = Object.entries(minimalOptions(withoutSamples)).filter(([key]) => key !== "heightmap");
    lines.push("", construct(literal(Object.fromEntries(given), "")));
  }
  if (options.scatter.length > 0)
    lines.push("// Give each scatter rule its mesh with terrain.setScatterMesh(name, mesh).");
  return `${lines.join("\n")}\n`;
}
