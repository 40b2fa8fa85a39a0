// Rock breaks along its beds and joints. Beds turn a steep slope into steps, and joints set blocks of it forward or back.
import { hypot, lerp, smoothstep } from "../../core/math.js";
import { noise } from "../../core/noise.js";
import { hashToUnit } from "../../core/random.js";
import { CRAG_LIMIT, cragsAt } from "./crags.js";

/** The rise per metre at which ledges begin to show, and at which they are whole. */
const [FIRST_LEDGE, WHOLE_LEDGE] = [0.76, 1.06];
/** How far the beds rise per metre along X and Z. */
const DIP = { x: 0.13, z: -0.08 };
/** Metres across a patch of stepped or of unbroken rock. */
const PATCH_SIZE = 170;
/** The most of a bed's thickness that is gathered into its riser. The rest leaves a slope on the tread. */
const MOST_GATHERED = 0.85;
/** The share of a step's level width that its riser takes. */
const RISER_SHARE = 0.42;
/** Metres over which an edge is rounded to each side. A sharper one would zigzag across the cells of the mesh. */
const EDGE_RADIUS = 1.1;
/** Metres of level width below which the 1 m cells of the finest mesh would show a step as saw teeth. */
const NARROWEST_STEP = 4;
/** The rise per metre beyond which blocks shift no farther up or down. */
const STEEPEST_FACE = 2;
/** The rise per metre at which all the rock is broken into crags, and beyond which they grow no taller. */
const [WHOLE_CRAG, STEEPEST_CRAG] = [1.25, 1.6];
/** The spacing of the coarsest mesh that shows each form. */
const COARSEST = { thick: 8, thin: 2, crags: 2 };
/** In metres: a buttress, how far it stands before or behind the face, and its joints, which span a few coarse cells. */
const BLOCKS = { size: 41, shift: 3, jointWidth: 7 };

interface Bedding {
  /** Metres. */
  readonly bedThickness: number;
  /** The share of the beds that make no step. If all did, a slope would look ploughed. */
  readonly softShare: number;
}

const THICK: Bedding = { bedThickness: 27, softShare: 0.15 };
const THIN: Bedding = { bedThickness: 10, softShare: 0.5 };

/** From 0 to 1: how much of the ground's roughness is ledges, where the base rises by `slope` per metre. */
export function ledgeShare(slope: number): number {
  return smoothstep(FIRST_LEDGE, WHOLE_LEDGE, slope);
}

/** Metres by which the block at a place stands forward. The two sets of joints cross at about 70°. */
function blockAt(seed: number, x: number, z: number): number {
  const u = (0.91 * x + 0.41 * z) / BLOCKS.size;
  const v = (0.99 * z - 0.1 * x) / BLOCKS.size / 1.4;
  const column = Math.floor(u);
  const row = Math.floor(v);
  const half = BLOCKS.jointWidth / BLOCKS.size / 2;
  const across = smoothstep(0.5 - half, 0.5 + half, u - column);
  const near = lerp(hashToUnit(seed, column, row), hashToUnit(seed, column + 1, row), across);
  const far = lerp(hashToUnit(seed, column, row + 1), hashToUnit(seed, column + 1, row + 1), across);
  return BLOCKS.shift * (2 * lerp(near, far, smoothstep(0.5 - half, 0.5 + half, v - row)) - 1);
}

/** The greater of a value and 0, with the corner rounded over `radius` to each side. */
function roundedRamp(value: number, radius: number): number {
  return Math.abs(value) >= radius ? Math.max(value, 0) : ((value + radius) * (value + radius)) / (4 * radius);
}

/** Metres to add at `level`, a height across the beds. Each bed is of its own hardness, and its ends do not move. */
function stepAt(seed: number, { bedThickness, softShare }: Bedding, level: number, slope: number): number {
  const width = bedThickness / slope;
  const bed = Math.floor(level / bedThickness);
  const within = level / bedThickness - bed;
  const radius = Math.min(EDGE_RADIUS / width, (1 - RISER_SHARE) / 2);
  const foot = lerp(radius, 1 - RISER_SHARE - radius, hashToUnit(seed, bed, 0));
  const climbed = (roundedRamp(within - foot, radius) - roundedRamp(within - foot - RISER_SHARE, radius)) / RISER_SHARE;
  const hardness = MOST_GATHERED * smoothstep(softShare, softShare + 0.3, hashToUnit(seed, bed, 1));
  return smoothstep(NARROWEST_STEP, 1.6 * NARROWEST_STEP, width) * hardness * bedThickness * (climbed - within);
}

/** Metres to add to ground of a height and rise per metre, leaving out what a mesh of this spacing cannot show. */
export function ledgesAt(
  seed: number,
  x: number,
  z: number,
  height: number,
  riseX: number,
  riseZ: number,
  spacing: number,
): number {
  if (spacing > COARSEST.thick) return 0;
  const slope = hypot(riseX, riseZ);
  const patch = noise(seed, x / PATCH_SIZE, z / PATCH_SIZE);
  const bend = noise(seed + 1, x / 37, z / 37);
  const [bentX, bentZ] = [x + 7 * bend + 40 * patch, z - 7 * bend];
  const face = Math.min(slope, STEEPEST_FACE);
  const shift = blockAt(seed + 2, bentX, bentZ) * face;
  // The beds wander, so that no ledge runs round a whole mountain like a contour line.
  const level = height + shift + DIP.x * x + DIP.z * z + 30 * patch;
  const thickBedded = smoothstep(-0.05, 0.25, patch);
  const stepsAt = (across: number): number => {
    const thin = spacing <= COARSEST.thin && thickBedded < 1 ? stepAt(seed + 5, THIN, across, slope) : 0;
    return lerp(thin, thickBedded > 0 ? stepAt(seed + 4, THICK, across, slope) : 0, thickBedded);
  };
  if (spacing > COARSEST.crags) return shift + stepsAt(level);
  // The crags move the slope before it is stepped, so they break the risers and leave the treads nearly level.
  const rough = Math.min(slope, STEEPEST_CRAG);
  const crags = cragsAt(seed + 3, bentX, bentZ, (riseX * rough) / slope, (riseZ * rough) / slope, rough);
  const broken = crags * smoothstep(FIRST_LEDGE, WHOLE_CRAG, slope);
  return shift + broken + stepsAt(level + broken);
}

/** The most that `ledgesAt` can add or take. */
export const LEDGE_LIMIT =
  STEEPEST_FACE * BLOCKS.shift + STEEPEST_CRAG * CRAG_LIMIT + (1 - RISER_SHARE) * MOST_GATHERED * THICK.bedThickness;
