// A river at work: it undercuts the outside of each bend, leaves a gravel bar on the inside, and splits round islands.
import { clamp, lerp, smoothstep } from "../../core/math.js";
import { noise } from "../../core/noise.js";
import type { Channel } from "./channelAt.js";

const SEED = 0x15a7d;
/** Metres along a river from one bar or island to the next, about. */
const BAR_SPACING = 70;
/** The fall per metre at which a river begins to sweep its gravel away, and at which none stays. */
const [SWEEPING_FALL, SWEPT_FALL] = [0.03, 0.09];
/** Half widths in metres at which the 1 m cells of the mesh have room for a bar, and for an island. */
const [ROOM_FOR_BARS, ROOM_FOR_ISLANDS] = [2.4, 8];
/** Across the channel, from 0 in the middle to 1 at the edge: where a bar can start, and where an island's crest lies. */
const [BAR_TOE, ISLAND_CREST] = [0.1, 0.5];
const ISLAND_HALF_WIDTH = 0.42;
/** Metres above the water of the top of a bar. */
const BAR_HEIGHT = 0.22;
/** The least level width of a cut bank in metres, and its rise per metre, which a 1 m mesh can still show cleanly. */
const [CUT_WIDTH, CUT_SLOPE] = [2.2, 1.1];

/** Metres from one slump of a bank to the next, and the room for a floor that even a rill has. */
const [SLUMP_SPACING, LEAST_FLOOR] = [17, 4];
/** Metres from a torrent's water within which its banks are bare, lumpy rock. */
const ROCKY_EDGE = 4.5;

/** From -1 on a bank that the river undercuts to 1 on one where it drops its gravel. */
function deposition({ aside, bend, halfWidth, confined }: Channel, x: number, z: number): number {
  const swing = 8 * bend * halfWidth + 2.2 * noise(SEED, x / BAR_SPACING, z / BAR_SPACING);
  return clamp(swing, -1, 1) * clamp((4 * aside) / halfWidth, -1, 1) * confined;
}

/** The bed with its bars and islands. The middle of the river always stays deep. */
export function wornBed(channel: Channel, x: number, z: number, bed: number): number {
  const { level, halfWidth, fromEdge, slope, isCutOff: isOxbow } = channel;
  if (isOxbow) return bed;
  const gravel = Math.max(deposition(channel, x, z), 0) * smoothstep(SWEPT_FALL, SWEEPING_FALL, slope);
  if (gravel === 0) return bed;
  const across = clamp(1 + fromEdge / halfWidth, 0, 1);
  const bar = smoothstep(BAR_TOE, lerp(1.3, 0.55, gravel), across) * smoothstep(1, ROOM_FOR_BARS, halfWidth);
  const island = smoothstep(ISLAND_HALF_WIDTH, 0.18, Math.abs(across - ISLAND_CREST));
  const isCutOff =
    smoothstep(0, 0.15, noise(SEED + 1, x / (2 * BAR_SPACING), z / (2 * BAR_SPACING))) *
    smoothstep(0.7 * ROOM_FOR_ISLANDS, ROOM_FOR_ISLANDS, halfWidth);
  return lerp(bed, level + BAR_HEIGHT, smoothstep(0, 0.8, gravel) * lerp(bar, island, isCutOff));
}

/** A floor beside the water, then one straight slope up to an edge in the `ground`. The floor is wide behind a bar. */
export function wornBank(channel: Channel, x: number, z: number, floor: number, ground: number): number {
  const { fromEdge, halfWidth, bankWidth, torrent, rockiness } = channel;
  // Slumps bite into the edge, and between them the bank stands steep.
  const slump = smoothstep(
    -0.3,
    0.4,
    noise(SEED + 2, (0.8 * x - 0.6 * z) / SLUMP_SPACING, (0.6 * x + 0.8 * z) / SLUMP_SPACING),
  );
  const slopeWidth = Math.min(Math.max((ground - floor) / CUT_SLOPE, CUT_WIDTH) * lerp(0.85, 1.6, slump), bankWidth);
  const floorShare = smoothstep(-0.7, 1, deposition(channel, x, z)) * lerp(0.75, 1, slump) * (1 - 0.8 * torrent);
  const floorWidth = Math.min(bankWidth - slopeWidth, 3 * halfWidth + LEAST_FLOOR) * floorShare;
  const share = clamp((fromEdge - floorWidth) / slopeWidth, 0, 1);
  return lerp(
    floor,
    ground,
    share + clamp(2.5 * rockiness, -1, 1) * share * (1 - share) * smoothstep(ROCKY_EDGE, 1, fromEdge),
  );
}
