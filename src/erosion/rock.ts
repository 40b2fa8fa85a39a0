import { fillGrid, frameOf, heightGrid, resample, type Frame, type HeightGrid } from "../core/heightGrid.js";
import { noise } from "../core/noise.js";
import { deriveSeed } from "../core/random.js";
import type { PlacedLandform } from "./landform.js";
import type { Setting } from "./setting.js";

/** How the ground yields, by cell of a frame that is coarser than the grid being eroded. 1 is the usual of each. */
export interface Rock {
  /** The land as it stands, in metres above the base level. */
  readonly ground: HeightGrid;
  /** How much less steep than usual a hillside stands: hard rock makes crags, and soft rock bowls. */
  readonly softnesses: Float32Array;
  /** The same for the bed of a stream. */
  readonly erodibilities: Float32Array;
  /** How much gentler a gully runs than the faces beside it. Low values make broad faces, and high ones badlands. */
  readonly gullies: Float32Array;
  /** As in `SlopeLaw`, in metres. The usual is 0. */
  readonly channelHeads: Float32Array;
  /** How far each level cuts gullies of its own. At 0 it leaves the forms of the level before. */
  readonly dissections: Float32Array;
  /** How far hillsides settle to the rivers once those are fixed. At 0 a lowered river leaves them standing above it. */
  readonly regradings: Float32Array;
  /** How much soil covers the crests and rounds them. */
  readonly soils: Float32Array;
}

/** Metres across a patch of hard or soft rock at the default scale. */
const ROCK_PATCH = 520;

function patchyRock({ seed, scale, habits }: Setting, frame: Frame): Float32Array {
  const rockSeed = deriveSeed(seed, "rock");
  const frequency = 1 / (ROCK_PATCH * scale);
  return fillGrid(
    frame,
    (x, z) => 1 + habits.rockSway * noise(rockSeed, (0.6 * x - 0.8 * z) * frequency, (0.8 * x + 0.6 * z) * frequency),
  );
}

/** The rock under `grid`, at the cells of `frame`, as the landforms have it. */
export function mapRock(
  setting: Setting,
  grid: HeightGrid,
  frame: Frame,
  placed: readonly PlacedLandform[] = [],
): Rock {
  const usual = (): Float32Array => new Float32Array(frame.resolution * frame.resolution).fill(1);
  const rock = {
    ground: heightGrid(frame, resample(frameOf(grid), grid.heights, frame)),
    softnesses: patchyRock(setting, frame),
    erodibilities: usual(),
    gullies: usual(),
    channelHeads: usual().fill(0),
    dissections: usual(),
    regradings: usual(),
    soils: usual(),
  };
  for (const landform of [...setting.landforms, ...placed]) landform.shapeRock?.(rock);
  return rock;
}

export function resampleRock(rock: Rock, frame: Frame): Rock {
  const from = frameOf(rock.ground);
  return {
    ground: heightGrid(frame, resample(from, rock.ground.heights, frame)),
    softnesses: resample(from, rock.softnesses, frame),
    erodibilities: resample(from, rock.erodibilities, frame),
    gullies: resample(from, rock.gullies, frame),
    channelHeads: resample(from, rock.channelHeads, frame),
    dissections: resample(from, rock.dissections, frame),
    regradings: resample(from, rock.regradings, frame),
    soils: resample(from, rock.soils, frame),
  };
}
