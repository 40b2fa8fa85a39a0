import { isRecord, type OptionRecord } from "../../core/options/readOptions.js";
import { editsToVersion2 } from "./recipeEdits.js";

/** Turns the options of one version of the recipe into those of the next that give the same land. */
export type Migration = (options: OptionRecord) => OptionRecord;

/** `given` with `added` under it. Whatever is no object is left for the check of the options to name. */
function withAdded(given: unknown, added: OptionRecord): unknown {
  return isRecord(given) ? { ...added, ...given } : given;
}

function toVersion2(options: OptionRecord): OptionRecord {
  // A recipe without a map has no imported land to keep.
  const hadMap = isRecord(options.heightmap) && Boolean(options.heightmap.heights);
  const heightmap = { cellAspect: 1, step: 0, flatWater: hadMap ? "none" : "all", fitted: !hadMap, place: null };
  return {
    edition: 1,
    depth: "square",
    surround: "sea",
    paintLayers: [],
    ledges: 0,
    peninsulas: 0,
    keepLayout: false,
    drawnLines: "layout",
    regions: 0,
    ...options,
    ...editsToVersion2(options),
    landform: withAdded(options.landform, {
      districts: 0,
      foothills: 0,
      faults: 0,
      beds: 0,
      uplands: 0,
      glaciers: 0,
      fjords: 0,
      shoulders: 0,
      terraces: 0,
      seaCliffs: 0,
      mouths: 0,
      hollows: 0,
      knickpoints: 0,
      washes: 0,
      dunes: 0,
    }),
    rivers: withAdded(options.rivers, { banks: 0, steps: 0, oxbows: 0 }),
    heightmap: withAdded(options.heightmap, heightmap),
  };
}

/**
 * Entry n leads from version n + 1 to version n + 2, so adding an entry raises the version.
 *
 * A recipe holds every option, so a new edition or preset needs no entry. A new, renamed or rescaled option does:
 * its entry writes the value that keeps the old land, as in `(options) => ({ ...options, glaciers: 0 })`. A better
 * algorithm is a new option too, whose entry selects the old behaviour. An entry runs before the options are checked.
 */
export const migrations: readonly Migration[] = [toVersion2];
