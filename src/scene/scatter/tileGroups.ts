import { INSTANCE_SIZE } from "../../world/scatter/placeScatter.js";
import type { ScatterStand } from "./scatterStand.js";
import type { ScatterTile } from "./scatterTiles.js";

/** A tile of no more instances than this shares its batch, as a draw call costs more than they do. */
const THIN_TILE = 900;
/** Thin tiles of several sizes share one while they hold no more than this, as it is filled as often as the smallest need. */
const MOST_MIXED = 5000;

export interface Member {
  readonly stand: ScatterStand;
  readonly tile: ScatterTile;
}

const countOf = ({ tile }: Member): number => tile.data!.length / INSTANCE_SIZE;
const sideOf = ({ tile: { area } }: Member): number => area.maxX - area.minX;

/** Parts tiles into those that are drawn together, under keys that last while the viewer moves. Each `kind` keeps apart. */
export function groupTiles(members: readonly Member[], kind: (member: Member) => unknown): Map<string, Member[]> {
  const groups = new Map<string, Member[]>();
  const add = (key: string, member: Member): unknown => groups.get(key)?.push(member) ?? groups.set(key, [member]);
  const thin = members.filter((member) => countOf(member) <= THIN_TILE);
  let [band, inBand] = [0, 0];
  for (const side of [...new Set(thin.map(sideOf))].sort((a, b) => a - b)) {
    const ofSide = thin.filter((member) => sideOf(member) === side);
    const count = ofSide.reduce((sum, member) => sum + countOf(member), 0);
    if (inBand > 0 && inBand + count > MOST_MIXED) [band, inBand] = [side, 0];
    inBand += count;
    for (const member of ofSide) add(`${band} ${String(kind(member))}`, member);
  }
  for (const member of members) {
    const { stand, tile } = member;
    if (countOf(member) > THIN_TILE)
      add(`${stand.plan.twin} ${sideOf(member)} ${tile.area.minX} ${tile.area.minZ}`, member);
  }
  return groups;
}
