export { encodeGlbAsync, type EncodeGlbOptions } from "./exports/encodeGlb.js";
export { encodeHeightmapAsync, type EncodedHeightmap, type EncodeHeightmapOptions } from "./exports/encodeHeightmap.js";
export { encodeMapAsync } from "./exports/encodeMap.js";
export { encodeRivers } from "./exports/encodeRivers.js";
export { decodeHeightmap, type Heightmap } from "./heightmaps/decodeHeightmap.js";
export type { DecodeHeightmapOptions } from "./heightmaps/decodeOptions.js";
export { decodeRecipe, encodeRecipe } from "./recipeFile.js";
export { RegisterTerrainLoaders } from "./scenes/registerTerrainLoaders.js";
