import type { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { InstanceBatch } from "./instanceBatch.js";
import type { ScatterModel } from "./scatterModel.js";
import type { Moment, ScatterStand } from "./scatterStand.js";
import { distanceTo } from "./scatterTiles.js";
import { hasMoved } from "./scatterViewers.js";
import { groupTiles, type Member } from "./tileGroups.js";

/** A far tile is filled again when a viewer has moved this share of the distance to it. */
const REFILL_SHARE = 0.05;

/** Tiles that share a batch of the model's farthest level. */
interface TileGroup {
  readonly batch: InstanceBatch;
  members: Member[];
  /** Whether it has gained or lost a tile since it was filled. */
  isChanged: boolean;
}

/**
 * Draws one model, for all the rules that name it. Each group of tiles has a batch of the model's farthest level, which
 * the camera can cull; the instances near a viewer go one by one into a shared batch for each nearer level.
 */
export class ScatterLayer {
  /** The reading of the `FadeClock` at which it must be drawn again, to drop a level that has faded out. */
  settlesAt = Infinity;
  private ownStands: readonly ScatterStand[] = [];
  private readonly nearBatches: InstanceBatch[];
  private readonly groups = new Map<string, TileGroup>();
  private isNearStale = false;

  constructor(
    private readonly name: string,
    readonly model: ScatterModel,
    private readonly terrain: TransformNode,
  ) {
    this.nearBatches = model.levels.slice(0, -1).map((_, level) => this.createBatch(level));
  }

  get stands(): readonly ScatterStand[] {
    return this.ownStands;
  }
  set stands(stands: readonly ScatterStand[]) {
    this.ownStands = stands;
    this.isNearStale = true;
  }

  get batches(): InstanceBatch[] {
    return [...this.nearBatches, ...[...this.groups.values()].map(({ batch }) => batch)];
  }

  /** Makes every batch be filled again. */
  redraw(): void {
    for (const { tiles } of this.stands) for (const tile of tiles.all.values()) tile.filledFor = null;
  }

  /**
   * Brings the batches up to date until the deadline, and at least a little. Returns whether it finished.
   * With `hasFarShadows` a generator may reach past `shadowDistance`, so the tiles beyond it get batches of their own.
   */
  draw(moment: Moment, deadline: number, generators: ReadonlySet<ShadowGenerator>, hasFarShadows: boolean): boolean {
    const { stands, groups, nearBatches } = this;
    const { viewers } = moment;
    for (const stand of stands) {
      if (stand.follow(viewers)) this.isNearStale = true;
      stand.tiles.swap();
    }
    const casts = ({ stand, tile }: Member): boolean =>
      stand.castsAt(nearBatches.length) && distanceTo(tile.area, viewers) < stand.shadowDistance;
    const isNear = ({ stand, tile }: Member): boolean =>
      tile.isNear || distanceTo(tile.area, viewers) < stand.nearReach;
    this.regroup((member) => hasFarShadows && casts(member), isNear);
    const near = [...groups.values()].filter(({ members }) => members.some(isNear));
    const isUnfilled = ({ isChanged, members }: TileGroup): boolean =>
      isChanged || members.some(({ tile }) => !tile.filledFor);
    let isLate = false;
    if (this.isNearStale || moment.now >= this.settlesAt || near.some(isUnfilled)) {
      this.fillNear(near, moment);
      isLate = near.length > 0 && performance.now() > deadline;
    }
    const isStale = ({ stand, tile }: Member): boolean =>
      hasMoved(tile.filledFor, viewers, Math.max(stand.step, REFILL_SHARE * distanceTo(tile.area, viewers)));
    let isFinished = true;
    for (const group of groups.values()) {
      if (!near.includes(group) && (group.isChanged || group.members.some(isStale))) {
        // What replaces a tile cannot wait, or there would be a gap.
        if (isLate && !group.isChanged) isFinished = false;
        else this.fill(group, moment);
        isLate = performance.now() > deadline;
      }
      group.batch.castShadows(group.members.some(casts) ? generators : null);
    }
    nearBatches.forEach((batch, level) => {
      batch.castShadows(stands.some((stand) => stand.castsAt(level)) ? generators : null);
    });
    // The old go last, so that their shaders pass to the new without being released.
    for (const [key, { batch, members }] of groups) if (members.length === 0 && groups.delete(key)) batch.dispose();
    return isFinished;
  }

  dispose(): void {
    for (const batch of this.batches) batch.dispose();
    this.groups.clear();
  }

  private createBatch(level: number): InstanceBatch {
    const { model, terrain } = this;
    return new InstanceBatch(`${terrain.name} ${this.name} ${level}`, model.levels[level], model.radius, terrain);
  }

  private regroup(kind: (member: Member) => unknown, isNear: (member: Member) => boolean): void {
    const shown = this.stands.flatMap((stand) =>
      [...stand.tiles.all.values()]
        .filter((tile) => tile.isShown && tile.data!.length > 0)
        .map((tile) => ({ stand, tile })),
    );
    const wanted = groupTiles(shown, kind, isNear);
    for (const key of wanted.keys()) {
      if (this.groups.has(key)) continue;
      this.groups.set(key, { batch: this.createBatch(this.nearBatches.length), members: [], isChanged: true });
    }
    for (const [key, group] of this.groups) {
      const [old, members] = [group.members, wanted.get(key) ?? []];
      if (members.length === old.length && members.every(({ tile }, i) => tile === old[i].tile)) continue;
      Object.assign(group, { members, isChanged: true });
      this.isNearStale ||= old.some(({ tile }) => tile.isNear);
    }
  }

  private fillNear(groups: readonly TileGroup[], moment: Moment): void {
    const { x = 0, z = 0 } = moment.viewers[0] ?? {};
    for (const batch of this.nearBatches) batch.begin(Math.round(x), Math.round(z));
    this.settlesAt = Infinity;
    for (const group of groups) {
      for (const { stand, tile } of group.members)
        tile.isNear = distanceTo(tile.area, moment.viewers) < stand.nearReach;
      this.fill(group, moment);
    }
    for (const batch of this.nearBatches) batch.end();
    this.isNearStale = false;
  }

  private fill(group: TileGroup, moment: Moment): void {
    const { batch, members } = group;
    const batches = [...this.nearBatches, batch];
    const { minX = 0, minZ = 0 } = members[0]?.tile.area ?? {};
    batch.begin(minX, minZ);
    for (const { stand, tile } of members)
      this.settlesAt = Math.min(this.settlesAt, stand.addTile(tile, batches, moment));
    batch.end();
    group.isChanged = false;
  }
}
