// Draws the squig and ridge network pictures of docs/algorithms.md: node scripts/runWithSource.js scripts/drawMeshAlgorithms.js
import { writeFileSync } from "node:fs";
import { generateTerrain } from "../src/world/bounded/generateTerrain.js";
import { openPage } from "../test/browser/harness/index.js";
import { hillshade, sideBySide, writePng } from "./hillshade.js";

const FOLDER = "assets/algorithms";
const SKY = [0.74, 0.82, 0.9];
const SOLVED = { descent: 0.3, waterfalls: 0.6, symmetry: 1, tributaries: 0.35 };

function shade(options, style) {
  const terrain = generateTerrain({ seed: 1, erosion: 0, resolution: 257, ...options });
  return hillshade(terrain, style);
}

const squigs = [{}, { symmetry: 1 }, SOLVED].map((squig) => shade({ algorithm: "squig", squig }, { exaggeration: 2 }));
writePng(`${FOLDER}/squig.png`, sideBySide(squigs));

const ridges = (ridgeNetwork, style) =>
  shade({ algorithm: "ridgeNetwork", resolution: 513, ridgeNetwork }, { showRivers: false, ...style });
const faulty = { endRidges: 0, gullyRounding: 0, ridgedDetail: 0 };
writePng(
  `${FOLDER}/ridge-network.png`,
  sideBySide([ridges(faulty, { showRidges: true }), ridges({}, { showRivers: true })]),
);

const shots = {
  "squig-mesh": { kind: "squig", options: { seed: 3, levels: 9 }, view: [-1.4, 0.95, 820, [0, 0, 0]], background: SKY },
  "squig-mesh-solved": {
    kind: "squig",
    options: { seed: 3, levels: 9, ...SOLVED },
    view: [-1.4, 0.95, 820, [0, 0, 0]],
    background: SKY,
  },
  planet: { kind: "planet", options: { levels: 8 }, view: [0.35, 1.25, 2800], background: [0.02, 0.03, 0.06] },
};
const { call, close } = await openPage("landMeshes", { viewport: { width: 900, height: 560 } });
try {
  for (const [name, shot] of Object.entries(shots)) {
    writeFileSync(`${FOLDER}/${name}.jpg`, Buffer.from(await call("photograph", shot), "base64"));
  }
} finally {
  await close();
}
