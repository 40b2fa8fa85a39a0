import { INSTANCE_SIZE } from "../../world/scatter/placeScatter.js";
import type { ScatterStand } from "./scatterStand.js";
import type { ScatterTile } from "./scatterTiles.js";

/** A tile that draws no more instances than this shares its batch, as a draw call costs more than they do. */
const THIN_TILE = 900;
/** Other tiles share one only while they hold no more than this, as a batch is filled in one go. */
const MOST_MIXED = 6000;

export interface Member {
  readonly stand: ScatterStand;
  readonly tile: ScatterTile;
}

const countOf = ({ tile }: Member): number => tile.data!.length / INSTANCE_SIZE;
const isThin = (member: Member): boolean => countOf(member) * member.stand.shareDrawn(member.tile) <= THIN_TILE;
const sideOf = ({ tile: { area } }: Member): number => area.maxX - area.minX;

/** Names the square of the quadtree that holds a tile and is so many times as wide. */
function squareOf(member: Member, times: number): string {
  const side = times * sideOf(member);
  const { minX, minZ } = member.tile.area;
  return `${member.stand.plan.twin} ${times} ${side} ${Math.floor(minX / side)} ${Math.floor(minZ / side)}`;
}

/** Parts tiles into those that are drawn together, under keys that last while the viewer moves. Each `kind` keeps apart. */
export function groupTiles(
  members: readonly Member[],
  kind: (member: Member) => unknown,
  isNear: (member: Member) => boolean,
): Map<string, Member[]> {
  const groups = new Map<string, Member[]>();
  const add = (key: string, member: Member): unknown => groups.get(key)?.push(member) ?? groups.set(key, [member]);
  const thin = members.filter(isThin);
  let [band, inBand] = [0, 0];
  for (const side of [...new Set(thin.map(sideOf))].sort((a, b) => a - b)) {
    const ofSide = thin.filter((member) => sideOf(member) === side);
    const count = ofSide.reduce((sum, member) => sum + countOf(member), 0);
    if (inBand > 0 && inBand + count > MOST_MIXED) [band, inBand] = [side, 0];
    inBand += count;
    for (const member of ofSide) add(`${band} ${String(kind(member))}`, member);
  }
  const full = members.filter((member) => !isThin(member));
  const parents = full.map((member) => squareOf(member, 2));
  const inParents = new Map<string, number>();
  full.forEach((member, i) => inParents.set(parents[i], (inParents.get(parents[i]) ?? 0) + countOf(member)));
  full.forEach((member, i) => {
    // A near tile is filled at every step, which its siblings need not be.
    const isAlone = isNear(member) || inParents.get(parents[i])! > MOST_MIXED;
    add(`${isAlone ? squareOf(member, 1) : parents[i]} ${String(kind(member))}`, member);
  });
  return groups;
}
