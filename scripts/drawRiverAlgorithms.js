// Draws the RiverLand and the ridges and rivers pictures of docs/algorithms.md:
// node scripts/runWithSource.js scripts/drawRiverAlgorithms.js
import { generateTerrain } from "../src/world/bounded/generateTerrain.js";
import { hillshade, sideBySide, writePng } from "./hillshade.js";

const SIZE = 16384;
const WIDTH = 257;

/** Pictures of the named stages, and then of the finished land. */
function draw(options, stageNames = []) {
  const pictures = [];
  const onStage = (stage) => {
    if (stageNames.includes(stage.name))
      pictures.push(hillshade({ ...stage, seaLevel: 0 }, { size: SIZE, width: WIDTH, showRidges: true }));
  };
  const terrain = generateTerrain(
    { seed: 3, size: SIZE, height: 2000, resolution: 513, erosion: 0, ...options },
    { onStage },
  );
  return [...pictures, hillshade(terrain, { width: WIDTH })];
}

const places = (...pairs) => pairs.map(([x, z]) => ({ x, z }));
const crest = [
  { x: -4000, z: -2500, height: 1500, width: 4000 },
  { x: 0, z: 500, height: 2600, width: 6000 },
  { x: 4000, z: 1000, height: 1700, width: 4000 },
];
const regions = [
  { type: "stroke", points: places([-5000, -4500], [0, -5000], [4500, -2000], [4500, 4000]), radius: 2400 },
  { type: "polygon", points: places([-7000, 500], [-1000, -500], [500, 5500], [-5500, 7500]) },
];
const outcrops = [{ type: "stroke", points: places([-4000, 3000], [-3000, 4000]), radius: 2000 }];
const riverLand = [
  ...draw({ algorithm: "riverLand" }, ["river network", "maximal cells"]),
  ...draw({ height: 1000, riverLand: { ridges: [{ points: crest }] } }),
  ...draw({ height: 800, riverLand: { regions, outcrops } }),
  ...draw({ height: 1200, riverLand: { riverProfile: "cliff", coastProfile: "cliff" } }),
];
writePng("assets/algorithms/riverLand.png", sideBySide(riverLand, 3));

const ring = Array.from({ length: 40 }, (_, i) => ({
  x: 4000 * Math.cos(i / 7.5),
  z: 4000 * Math.sin(i / 7.5),
  height: 1200 + 600 * Math.sin(i / 12.4),
}));
const drawWith = (ridgesAndRivers, stageNames) => draw({ algorithm: "ridgesAndRivers", ridgesAndRivers }, stageNames);
const ridgesAndRivers = [
  ...drawWith({}, ["river network", "inverse midpoint displacement"]),
  ...drawWith({ inverse: "none" }),
  ...drawWith({ inverse: "queue", sideSlope: 0 }),
  ...drawWith({ ridges: [{ points: ring }] }),
];
writePng("assets/algorithms/ridgesAndRivers.png", sideBySide(ridgesAndRivers, 3));
