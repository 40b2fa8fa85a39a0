// Each landform is measured by the trait that it is for, against the same land without it.
import { expect, test } from "@jest/globals";
import { mapClimate } from "../../src/core/climate.js";
import { outlineCoast } from "../../src/core/coast.js";
import { centredFrame, fillGrid, heightGrid } from "../../src/core/heightGrid.js";
import { seedBits } from "../../src/core/random.js";
import { mapRock } from "../../src/erosion/rock.js";
import { createSetting } from "../../src/landforms/registry.js";
import { generateTerrain } from "../../src/world/bounded/generateTerrain.js";
import { resolveOptions } from "../../src/world/options/terrainOptions.js";
import { pointsAlong, shareNear } from "../erosion/nearness.js";
import { groundAt } from "../support/grids.js";
import { pointsOf } from "../support/lines.js";
import { mean } from "../support/statistics.js";

const lands = new Map();

function generate(landform = {}, others = {}) {
  const options = { edition: 2, seed: 5, resolution: 257, ...others, landform };
  const key = JSON.stringify(options);
  if (!lands.has(key)) lands.set(key, { ...generateTerrain(options), size: 16384 });
  return lands.get(key);
}

/** The measure with the landform as the preset has it, over the measure without it. */
function gain(measure, name, others) {
  return measure(generate({}, others)) / measure(generate({ [name]: 0 }, others));
}

/** The same on land that has no other landform, whose traits would hide a subtle one. */
function gainAlone(measure, name) {
  const [shaped, plain] = [1, 0].map((strength) => generate({ [name]: strength }, { edition: 1, resolution: 513 }));
  return measure(shaped) / measure(plain);
}

const quantile = (values, share) => Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))];

/** `visit(height, cell)` for each cell that has only land around it. */
function overLand({ heights, resolution: n }, visit) {
  const values = [];
  heights.forEach((height, cell) => {
    if ([0, 1, -1, n, -n].every((step) => heights[cell + step] > 0)) values.push(visit(height, cell));
  });
  return values;
}

const bulgeAt = ({ heights: h, resolution: n }, cell) =>
  4 * h[cell] - h[cell - 1] - h[cell + 1] - h[cell - n] - h[cell + n];
const slopeAt = ({ heights: h, resolution: n, cellSize }, cell) =>
  Math.hypot(h[cell + 1] - h[cell - 1], h[cell + n] - h[cell - n]) / (2 * cellSize);

/** For points along the rivers, the water's level and how far the lower side stands above it at each of `distances`. */
function crossSections(land, distances) {
  return land.rivers.map(pointsOf).flatMap((points) =>
    points.flatMap(({ x, y, z }, i) => {
      if (i % 6 || i < 12 || i + 12 >= points.length || y <= 0) return [];
      const [dx, dz] = [points[i + 12].x - points[i - 12].x, points[i + 12].z - points[i - 12].z];
      const aside = (metres) =>
        groundAt(land, x - (metres * dz) / Math.hypot(dx, dz), z + (metres * dx) / Math.hypot(dx, dz));
      return [{ level: y, rises: distances.map((metres) => Math.min(aside(metres), aside(-metres)) - y) }];
    }),
  );
}

const HIGHLANDS = { preset: "highlands" };

test("districts make some hillsides much rougher than others", () => {
  const variety = (land) => {
    const windows = new Map();
    overLand(land, (_, cell) => {
      const key = 100 * Math.floor(cell / 513 / 24) + Math.floor((cell % 513) / 24);
      (windows.get(key) ?? windows.set(key, []).get(key)).push(cell);
    });
    const roughnesses = [...windows.values()].flatMap((cells) => {
      const slope = mean(cells.map((cell) => slopeAt(land, cell)));
      return cells.length === 576 && slope > 0.2
        ? [mean(cells.map((cell) => Math.abs(bulgeAt(land, cell)))) / slope]
        : [];
    });
    return quantile(roughnesses, 0.9) / quantile(roughnesses, 0.1);
  };
  expect(gainAlone(variety, "districts")).toBeGreaterThan(1.2);
});

test("shoulders blunt the crests more than the valleys", () => {
  const crestSharpness = (land) => {
    const bulges = overLand(land, (_, cell) => bulgeAt(land, cell));
    return -quantile(bulges, 0.98) / quantile(bulges, 0.02);
  };
  expect(gainAlone(crestSharpness, "shoulders")).toBeLessThan(0.9);
});

test("faults draw rivers to their lines", () => {
  const options = resolveOptions({ landform: { faults: 1 } });
  const { landforms } = createSetting({ seed: seedBits(5), options, scale: 1, peak: 1000 });
  const [faulted, plain] = [1, 0].map((faults) => generate({ faults }, { edition: 1 }));
  const grid = heightGrid(centredFrame(16384, 257), plain.heights);
  const lines = landforms.flatMap((landform) => landform.valleyLines?.(grid) ?? []).map((points) => ({ points }));
  const onLand = pointsAlong(lines).filter(({ x, z }) => groundAt(plain, x, z) > 0);
  expect(shareNear(onLand, faulted.rivers, 100)).toBeGreaterThan(0.7);
  expect(shareNear(onLand, plain.rivers, 100)).toBeLessThan(0.4);
});

test("beds make one side of a cone softer than the other", () => {
  const frame = centredFrame(2048, 33);
  const cone = heightGrid(
    frame,
    fillGrid(frame, (x, z) => 1000 - 0.5 * Math.hypot(x, z)),
  );
  const lopsidedness = (beds) =>
    mean(
      [1, 2, 3, 4, 5, 6].map((seed) => {
        const options = resolveOptions({ landform: { beds } });
        const { softnesses } = mapRock(createSetting({ seed, options, scale: 1, peak: 1000 }), cone, frame);
        const pull = (along) =>
          mean(fillGrid(frame, (x, z, cell) => (softnesses[cell] * along(x, z)) / (Math.hypot(x, z) || 1)));
        return Math.hypot(
          pull((x) => x),
          pull((_, z) => z),
        );
      }),
    );
  expect(lopsidedness(1)).toBeGreaterThan(3 * lopsidedness(0));
});

test("uplands leave gentle ground on the heights", () => {
  const slopeOnTop = (land) => {
    const high = quantile(
      overLand(land, (height) => height),
      0.96,
    );
    return mean(overLand(land, (height, cell) => (height > high ? [slopeAt(land, cell)] : [])).flat());
  };
  expect(gain(slopeOnTop, "uplands", { preset: "fjords" })).toBeLessThan(0.8);
});

test("ice gives high valleys round bottoms, and tarns", () => {
  const narrowness = (land) => {
    const sections = crossSections(land, [70, 250]).filter(({ level }) => level > 400);
    return mean(sections.map(({ rises }) => rises[0])) / mean(sections.map(({ rises }) => rises[1]));
  };
  const highLakes = ({ lakes }) => 1 + lakes.filter(({ level }) => level > 500).length;
  expect(gain(narrowness, "glaciers")).toBeLessThan(0.8);
  expect(mean([5, 6, 7].map((seed) => gain(highLakes, "glaciers", { seed })))).toBeGreaterThan(3);
});

test("ice leaves side valleys hanging above the main ones", () => {
  const lastDrop = ({ rivers }) =>
    quantile(
      rivers
        .filter(({ into, widths }) => into >= 0 && widths.length > 40)
        .map(({ points }) => points.at(-2 - 3 * 30) - points.at(-2)),
      0.8,
    );
  expect(gain(lastDrop, "glaciers", { preset: "fjords" })).toBeGreaterThan(1.3);
});

test("fjords lengthen the shore", () => {
  const shore = ({ heights }) => heights.filter((height, cell) => height > 0 !== heights[cell + 1] > 0).length;
  expect(gain(shore, "fjords", { preset: "fjords" })).toBeGreaterThan(1.4);
});

test("sea cliffs raise the ground by the shore", () => {
  const byShore = ({ heights }) =>
    mean(heights.filter((height, cell) => height > 0 && heights[cell + 1] > 0 && heights[cell + 2] <= 0));
  expect(gain(byShore, "seaCliffs", { preset: "island", resolution: 513 })).toBeGreaterThan(1.5);
});

test("terraces take the rivers off their dykes and sink them", () => {
  const perched = (land) => mean(crossSections(land, [80]).map(({ rises }) => +(rises[0] < 0)));
  expect(gain(perched, "terraces", { ...HIGHLANDS, resolution: 513 })).toBeLessThan(0.8);
});

test("mouths both build land into the sea and let the sea into the land", () => {
  // An island has few large rivers, and chance may give them all the same end.
  const pairs = [5, 6, 7].map((seed) =>
    [{}, { mouths: 0 }].map((landform) => generate(landform, { ...HIGHLANDS, seed })),
  );
  const count = (a, b) => a.heights.filter((height, cell) => height > 0 && b.heights[cell] <= 0).length;
  expect(mean(pairs.map(([shaped, plain]) => count(shaped, plain)))).toBeGreaterThan(40);
  expect(mean(pairs.map(([shaped, plain]) => count(plain, shaped)))).toBeGreaterThan(40);
});

test("foothills take the place of much of the flat land", () => {
  const flatShare = (land) => mean(overLand(land, (_, cell) => +(slopeAt(land, cell) < 0.08)));
  expect(gain(flatShare, "foothills", HIGHLANDS)).toBeLessThan(0.7);
});

test("dunes have a slip face on one side, and washes hold no water", () => {
  const desert = { preset: "desert", resolution: 513 };
  const [sandy, bare] = [generate({}, desert), generate({ dunes: 0, washes: 0 }, desert)];
  const sand = sandy.heights.map((height, cell) => height - bare.heights[cell]);
  const skew = (step) => {
    const rises = sand.slice(513).map((depth, cell) => depth - sand[cell + 513 - step]);
    return mean(rises.map((rise) => rise ** 3)) / mean(rises.map((rise) => rise ** 2)) ** 1.5;
  };
  expect(sand.filter((depth) => depth > 10).length).toBeGreaterThan(3000);
  expect(Math.hypot(skew(1), skew(513))).toBeGreaterThan(0.5);
  expect(sandy.rivers.length).toBeLessThan(bare.rivers.length / 8);
});

test("peninsulas leave the island less round, and its border at sea", () => {
  const raggedness = (peninsulas) =>
    mean(
      [1, 2, 3, 4, 5, 6].map((seed) => {
        const inland = outlineCoast(seed, 2, 0.2, peninsulas);
        const reaches = Array.from({ length: 64 }, (_, k) => {
          const [x, z] = [Math.cos(k / 10.2), Math.sin(k / 10.2)];
          const toBorder = 1 / Math.max(Math.abs(x), Math.abs(z));
          expect(inland(toBorder * x, toBorder * z)).toBeLessThan(0);
          let reach = 0;
          while (inland(reach * x, reach * z) > 0) reach += 0.02;
          return reach;
        });
        return quantile(reaches, 0.9) / quantile(reaches, 0.1);
      }),
    );
  expect(raggedness(1)).toBeGreaterThan(1.15 * raggedness(0));
});

test("a long flight over the world preset meets each kind of country, and none begins abruptly", () => {
  const climateAt = mapClimate(resolveOptions({ preset: "world", endless: true }));
  const flight = Array.from({ length: 8000 }, (_, k) => climateAt(100 * k, 0));
  for (const isKind of [
    ({ dryness }) => dryness === 1,
    ({ cold }) => cold === 1,
    ({ dryness, cold }) => dryness + cold === 0,
  ])
    expect(flight.filter(isKind).length).toBeGreaterThan(400);
  const heat = flight.map(({ dryness, cold }) => dryness - cold);
  expect(heat.filter((value, k) => Math.abs(value - heat[k - 1]) > 0.06)).toEqual([]);
  expect(mapClimate(resolveOptions({ edition: 2 }))).toBeNull();
});
