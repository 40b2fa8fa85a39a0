import { overlaps, type Bounds } from "../../core/grid.js";
import { smoothstep } from "../../core/math.js";
import type { ResolvedScatterRule } from "../../core/options/scatterOptions.js";
import { INSTANCE_SIZE, PLACE, RANK, type ScatterRequest } from "../../world/scatter/placeScatter.js";
import type { InstanceBatch } from "./instanceBatch.js";
import { FADE_METRES, FADE_OFFSET, LevelHistory, SETTLED } from "./levelFades.js";
import type { ScatterModel } from "./scatterModel.js";
import { distanceTo, ScatterTiles, type ScatterTile } from "./scatterTiles.js";
import { hasMoved, type Viewer } from "./scatterViewers.js";

const LEVEL_RATIO = 3;
/** An instance shrinks away over this share of the ranks that are kept, so that none vanishes at once. */
const SHRINKING = 0.3;
const WIDEST = 2;
// In multiples of a rule's spacing: the smallest tile, the least and most distance at full density, and the view.
const TILE_SPACINGS = 24;
const FULL_SPACINGS = [20, 250];
const VIEW_SPACINGS = 1000;
/** The instances of a view, thinned ones included, are about this many times the square of the spacings at full density. */
const INSTANCES_PER_SQUARE = 12;

export interface StandPlan {
  readonly rule: ResolvedScatterRule;
  readonly twin: number;
  readonly model: ScatterModel;
  /** Scales the distances. */
  readonly quality: number;
  /** The world's metres in one of the terrain's. A rule's limits are the world's, and its levels go by size on screen. */
  readonly unit: number;
}

/** What batches are filled for. */
export interface Moment {
  readonly viewers: readonly Viewer[];
  /** The reading of the `FadeClock`. */
  readonly now: number;
  /** Whether every instance must take its level at once. */
  readonly isExact: boolean;
}

/** The instances of one rule around the viewers: which of them are drawn, how large, and at what level of detail. */
export class ScatterStand {
  /** The least move of a viewer that changes anything. */
  readonly step: number;
  readonly tiles: ScatterTiles;
  readonly shadowDistance: number;
  /** Only a tile within this has instances at the nearer levels. */
  readonly nearReach: number;
  /** The distance at which each level begins. */
  private readonly levelStarts: number[];
  private readonly fullDistance: number;
  private readonly viewDistance: number;
  private readonly histories = new WeakMap<Float32Array, LevelHistory>();
  private viewers: readonly Viewer[] = [];

  constructor(
    readonly plan: StandPlan,
    border: Bounds,
  ) {
    const { rule, model, quality, unit } = plan;
    const { spacing } = rule;
    const affordable = Math.sqrt(rule.triangles / (INSTANCES_PER_SQUARE * model.farthestTriangles * rule.density));
    this.fullDistance = spacing * Math.min(Math.max(quality * affordable, FULL_SPACINGS[0]), FULL_SPACINGS[1]);
    this.viewDistance = Math.min((Math.min(quality, 1) * rule.viewDistance) / unit, VIEW_SPACINGS * spacing);
    this.shadowDistance = (Math.min(quality, 1) * rule.shadowDistance) / unit;
    const lodDistance = quality * rule.lodDistance;
    this.levelStarts = model.levels.map((_, level) => level && lodDistance * LEVEL_RATIO ** (level - 1));
    this.nearReach = this.levelStarts.at(-1)! + (model.fades ? FADE_METRES : 0);
    this.step = Math.min(lodDistance / 6, this.viewDistance / 30);
    this.tiles = new ScatterTiles(2 ** Math.ceil(Math.log2(TILE_SPACINGS * spacing)), this.viewDistance, border);
  }

  castsAt(level: number): boolean {
    return this.levelStarts[level] < this.shadowDistance;
  }

  /** Returns whether the viewers have taken a step. */
  follow(viewers: readonly Viewer[]): boolean {
    if (!hasMoved(this.viewers, viewers, this.step)) return false;
    this.viewers = viewers;
    this.tiles.select(viewers);
    return true;
  }

  invalidate(area: Bounds | null): void {
    for (const tile of this.tiles.all.values()) tile.isStale ||= !area || overlaps(area, tile.area);
  }

  /** The tile to ask for next, and how soon: the nearest come first. */
  nextTile(): { tile: ScatterTile; distance: number } | null {
    let next = null;
    for (const tile of this.tiles.all.values()) {
      if (!tile.isWanted || !tile.isStale || tile.isLoading) continue;
      const distance = distanceTo(tile.area, this.viewers);
      if (!next || distance < next.distance) next = { tile, distance };
    }
    return next;
  }

  requestFor({ area, nearest }: ScatterTile): ScatterRequest {
    return { rule: this.plan.rule, twin: this.plan.twin, area, maxRank: this.keptAt(nearest) };
  }

  /** About what share of a tile's instances is drawn. It holds all that would be from the nearest that it is seen. */
  shareDrawn({ area, nearest }: ScatterTile): number {
    const middling = distanceTo(area, this.viewers) + (area.maxX - area.minX) / 2;
    return Math.min(this.keptAt(middling), 1) / Math.min(this.keptAt(nearest), 1);
  }

  /** Adds a tile's instances to the batch of each one's level. Returns the clock's reading when the first fade ends. */
  addTile(tile: ScatterTile, batches: readonly InstanceBatch[], { viewers, now, isExact }: Moment): number {
    const { levelStarts, fullDistance } = this;
    const { area } = tile;
    const data = tile.data!;
    const history = this.historyOf(tile);
    const mayFade = !isExact && !hasMoved(tile.filledFor ?? viewers, viewers, 2 * FADE_METRES);
    let firstChange = Infinity;
    for (let at = 0, instance = 0; at < data.length; at += INSTANCE_SIZE, instance++) {
      let squared = Infinity;
      for (let i = 0; i < viewers.length; i++) {
        const dx = area.minX + data[at + PLACE] - viewers[i].x;
        const dy = (data[at + PLACE + 1] - viewers[i].y) * viewers[i].stretch;
        const dz = area.minZ + data[at + PLACE + 2] - viewers[i].z;
        squared = Math.min(squared, dx * dx + dy * dy + dz * dz);
      }
      const distance = Math.sqrt(squared);
      const rank = data[at + RANK];
      const size = Math.min((1 - rank / this.keptAt(distance)) / SHRINKING, 1);
      if (!(size > 0.1)) continue;
      // Those that remain grow wider, so that a forest keeps some of its cover as it thins.
      const width = size * (distance > fullDistance ? Math.min(Math.sqrt(distance / fullDistance), WIDEST) : 1);
      // Small ones lose their detail sooner, which also keeps the change from showing as a ring.
      const apparent = distance * (1 + 0.4 * rank);
      let level = levelStarts.length - 1;
      if (tile.isNear) while (apparent < levelStarts[level]) level--;
      let fade = SETTLED;
      if (history?.note(instance, level, now, mayFade)) {
        fade = FADE_OFFSET + history.changedAt[instance];
        firstChange = Math.min(firstChange, history.changedAt[instance]);
        batches[history.before[instance]].add(data, at, area, width, size, -fade);
      }
      batches[level].add(data, at, area, width, size, fade);
    }
    tile.filledFor = viewers;
    return firstChange + 1;
  }

  private historyOf({ data, isNear }: ScatterTile): LevelHistory | undefined {
    const { histories } = this;
    if (!isNear || !this.plan.model.fades) histories.delete(data!);
    else if (!histories.has(data!)) histories.set(data!, new LevelHistory(data!.length / INSTANCE_SIZE));
    return histories.get(data!);
  }

  /** The ranks below this are drawn at a distance. Above 1, none of them has begun to shrink. */
  private keptAt(distance: number): number {
    const ratio = this.fullDistance / distance;
    const { viewDistance } = this;
    return Math.min(ratio * ratio, 1 / (1 - SHRINKING)) * smoothstep(viewDistance, 0.7 * viewDistance, distance);
  }
}
