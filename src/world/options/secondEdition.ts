import type { Edition } from "./editions.js";

/** For land whose valleys are its main sight. */
const MANY_RIVERS = { mouths: 8, tributaries: 20, riverSpacing: 0.08 };

export const secondEdition: Edition = {
  defaults: {
    peninsulas: 1,
    keepLayout: true,
    drawnLines: "local",
    ledges: 1,
    steepestCut: 55,
    landform: {
      talus: 39,
      plains: 0.33,
      rounding: 0,
      floodPlains: 0.3,
      districts: 1,
      faults: 1,
      foothills: 1,
      beds: 1,
      shoulders: 1,
      terraces: 1,
      mouths: 1,
      hollows: 1,
      knickpoints: 1,
    },
    rivers: { banks: 1, steps: 1, oxbows: 0.7 },
    // Fewer and longer rivers leave room for whole mountains between the valleys that erosion keeps.
    riverLand: { mouths: 6, tributaries: 12, riverSpacing: 0.1, segments: 16 },
  },
  presets: {
    alpine: {
      peninsulas: 0.7,
      riverLand: MANY_RIVERS,
      landform: { talus: 41, shoulders: 0.65, glaciers: 0.55, faults: 0.6 },
    },
    highlands: {
      algorithm: "riverLand",
      height: 1050,
      peninsulas: 0.5,
      landform: {
        talus: 32,
        plains: 0.3,
        rounding: 0.4,
        shoulders: 0.9,
        floodPlains: 0.3,
        uplands: 0.005,
        terraces: 0.4,
      },
    },
    rollingHills: { landform: { rounding: 0.6, districts: 0.7, faults: 0.4, foothills: 0.2, beds: 0.5 } },
    canyons: { riverLand: MANY_RIVERS, landform: { districts: 0.3, faults: 0.6, beds: 0, shoulders: 0.3, mouths: 0 } },
    island: {
      peninsulas: 0.6,
      landform: { districts: 0.5, faults: 0, foothills: 0.3, beds: 0, shoulders: 0.25, seaCliffs: 0.6 },
    },
    karstTowers: { landform: { districts: 0.4, beds: 0, terraces: 0.4, foothills: 0 } },
    fjords: { riverLand: MANY_RIVERS },
    desert: { landform: { foothills: 0 } },
  },
};
