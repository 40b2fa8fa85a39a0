import { sampleBicubic } from "../../src/core/grid.js";
import { CHUNK_CELLS, chunkPatch } from "../../src/meshing/chunk.js";
import { meshWater } from "../../src/meshing/waterMesh.js";
import { createSurface } from "../../src/world/surface/createSurface.js";
import { resolveOptions } from "../../src/world/options/terrainOptions.js";
import { indexChannels } from "../../src/world/water/channelIndex.js";
import { cutRiverBeds } from "../../src/world/water/riverBeds.js";
import { findNearestRiver } from "../../src/world/water/nearestRiver.js";
import { bestTime, noiseBaseline, report } from "./measure.js";

const SAMPLES = 1_000_000;
const CHUNKS = 24;
const ROUNDS = 25;

const surface = createSurface(resolveOptions({ seed: 7 }));
const tile = surface.land.tileAt(0, 0, 1);
const riverPoints = tile.rivers.flatMap(({ points, widths }) =>
  Array.from(widths, (_, i) => [points[3 * i], points[3 * i + 2]]),
);
const onRivers = Array.from(
  { length: CHUNKS },
  (_, i) => riverPoints[Math.floor(((i + 0.5) * riverPoints.length) / CHUNKS)],
);
const dryPlaces = onRivers.map(([x, z]) => [x + 300, z + 300]).filter(([x, z]) => !findNearestRiver(tile, x, z, 120));

/** Nanoseconds a call, over squares of 16 m around the places. */
async function timePerSample(places, sample) {
  const milliseconds = await bestTime(() => {
    let sum = 0;
    for (let i = 0; i < SAMPLES; i++) {
      const place = places[(i >> 8) % places.length];
      sum += sample(place[0] + (i & 15) - 8, place[1] + ((i >> 4) & 15) - 8);
    }
    return sum;
  }, 3);
  return (1e6 * milliseconds) / SAMPLES;
}

/** Many rounds, since the collection before each run throws away compiled code. */
async function timePerChunk(work) {
  const milliseconds = await bestTime(() => {
    for (let i = 0; i < ROUNDS * CHUNKS; i++) work(i % CHUNKS);
  }, 2);
  return milliseconds / (ROUNDS * CHUNKS);
}

report("Indexing the default terrain's rivers", await bestTime(() => indexChannels(tile, surface.options), 5), "ms", {
  baseline: await noiseBaseline(),
});

const { heights, resolution, minX, minZ, cellSize } = tile;
const smooth = (x, z) => sampleBicubic(heights, resolution, (x - minX) / cellSize, (z - minZ) / cellSize);
const baseline = await timePerSample(dryPlaces, smooth);
const cut = (x, z) => cutRiverBeds(tile, x, z, 100, 0, 1);
report("Beds far from water, against a bicubic sample", await timePerSample(dryPlaces, cut), "ns", { baseline });
report("River beds on a river, against a bicubic sample", await timePerSample(onRivers, cut), "ns", { baseline });

for (const level of [0, 3, 6]) {
  const side = CHUNK_CELLS << level;
  const patches = onRivers.map(([x, z]) => chunkPatch(1, level, Math.floor(x / side), Math.floor(z / side)));
  const grounds = patches.map((patch) => surface.sampleHeights(patch));
  report(
    `Water of a chunk of ${1 << level} m cells, against its heights`,
    await timePerChunk((i) => meshWater(surface, patches[i], grounds[i])),
    "ms",
    { baseline: await timePerChunk((i) => surface.sampleHeights(patches[i])) },
  );
}
