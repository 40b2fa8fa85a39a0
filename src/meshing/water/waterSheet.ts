// Water over the ground's own triangles, cut off at the shore. Sea, lakes and wide rivers are one sheet,
// so they join with no overlap, and no part of it is under the ground.
import { hypot, lerp, smoothstep } from "../../core/math.js";
import { STEEPEST } from "../../world/water/channelPoints.js";
import { speedShare } from "../../world/water/waterAt.js";
import { OPEN_SEA, type WaterBuilder, type WaterVertex } from "./waterBuilder.js";
import type { WaterGrid, WaterNode } from "./waterGrid.js";

/** Cells a side of the largest square of water that becomes one fan of triangles. */
const LARGEST_BLOCK = 16;
/** The share by which a block may misstate the depth at a vertex that it leaves out. */
const DEPTH_TOLERANCE = 0.2;

/** Likewise its level in metres, its flow in metres a second, and its churn. */
const LEVEL_TOLERANCE = 0.003;
const FLOW_TOLERANCE = 0.15;
const CHURN_TOLERANCE = 0.1;
/** Metres a second at which a river's mouth has none of the sea's waves. */
const RIVER_SPEED = 0.6;

function flowChange({ channel: a }: WaterNode, { channel: b }: WaterNode): number {
  const shareA = a ? speedShare(a) : 0;
  const shareB = b ? speedShare(b) : 0;
  return hypot(
    shareA * (a?.flowX ?? 0) - shareB * (b?.flowX ?? 0),
    shareA * (a?.flowZ ?? 0) - shareB * (b?.flowZ ?? 0),
  );
}

/** How far along a ground edge, from its wet end to its dry one, the water ends. */
function shoreShare(wet: WaterNode, dry: WaterNode, spacing: number): number {
  const river = wet.channel && wet.channel.fromEdge < 0 ? wet.channel : null;
  const depth = wet.level - wet.ground;
  const dryLevel = river && wet.level === river.level && dry.channel ? dry.channel.level : wet.level;
  const clearance = dry.ground - dryLevel;
  // Where the dry end lies below the water, as beside a mouth, the water reaches at least to that end's own waterline.
  const toLowerWater = dry.level > wet.ground ? (dry.level - wet.ground) / (dry.ground - wet.ground) : 0;
  const byHeight = clearance >= 0 ? depth / (depth + clearance) : Math.max(river ? 0 : 0.5, toLowerWater);
  if (!river || (spacing <= 1 && clearance >= 0)) return byHeight;
  // A coarse mesh rises from the bed to the hillside in one edge. Its waterline would be a staircase, so the true one is used.
  const dryFromEdge = dry.channel ? dry.channel.fromEdge : Math.max(spacing + river.fromEdge, river.bankWidth / 2);
  return Math.max(byHeight, dryFromEdge > 0 ? river.fromEdge / (river.fromEdge - dryFromEdge) : 0);
}

class Sheet {
  private readonly count: number;
  private readonly wet: (WaterNode | undefined)[];
  /** By ground vertex, 1 + the index of the water vertex over it, or 0. */
  private readonly nodeVertices: Uint32Array;
  private readonly shoreVertices = new Map<number, number>();
  private readonly blocks: [column: number, row: number, size: number][] = [];

  constructor(
    private readonly grid: WaterGrid,
    private readonly builder: WaterBuilder,
  ) {
    this.count = grid.chunk.count;
    this.wet = grid.wet;
    this.nodeVertices = new Uint32Array(this.wet.length);
  }

  build(): void {
    this.divide(0, 0, this.count - 1);
    for (const block of this.blocks) this.addFan(...block);
  }

  private divide(column: number, row: number, size: number): void {
    const { area } = this.builder;
    const { spacing } = this.grid.chunk;
    if (column * spacing >= area.maxX || (column + size) * spacing <= area.minX) return;
    if (row * spacing >= area.maxZ || (row + size) * spacing <= area.minZ) return;
    const at = row * this.count + column;
    if (this.isDry(at, size)) return;
    if (size === 1) {
      this.addTriangle(at, at + 1, at + this.count);
      this.addTriangle(at + 1, at + this.count + 1, at + this.count);
    } else if (size <= LARGEST_BLOCK && this.isPlain(at, size)) {
      for (const corner of [0, size, size * this.count, size * this.count + size]) this.nodeVertex(at + corner);
      this.blocks.push([column, row, size]);
    } else {
      const half = size / 2;
      for (let part = 0; part < 4; part++) this.divide(column + half * (part & 1), row + half * (part >> 1), half);
    }
  }

  private isDry(first: number, size: number): boolean {
    const { wet, count } = this;
    for (let start = first; start <= first + size * count; start += count) {
      for (let at = start; at <= start + size; at++) if (wet[at]) return false;
    }
    return true;
  }

  /** Whether a square is all water that its corners describe well. */
  private isPlain(first: number, size: number): boolean {
    const { wet, count } = this;
    const a = wet[first];
    const b = wet[first + size];
    const c = wet[first + size * count];
    const d = wet[first + size * count + size];
    if (!a || !b || !c || !d) return false;
    if (Math.abs(a.level + d.level - b.level - c.level) > LEVEL_TOLERANCE) return false;
    for (let row = 0; row <= size; row++) {
      const left = lerp(a.ground, c.ground, row / size);
      const right = lerp(b.ground, d.ground, row / size);
      for (let column = 0; column <= size; column++) {
        const node = wet[first + row * count + column];
        if (!node) return false;
        const plane = a.level + ((b.level - a.level) * column + (c.level - a.level) * row) / size;
        if (Math.abs(plane - node.level) > LEVEL_TOLERANCE) return false;
        if (node.channel && (flowChange(a, node) > FLOW_TOLERANCE || this.coarserLevel(node) > node.level))
          return false;
        if (node.channel && node.channel.churn > CHURN_TOLERANCE) return false;
        const error = Math.abs(lerp(left, right, column / size) - node.ground);
        if (error > DEPTH_TOLERANCE * (node.level - node.ground)) return false;
      }
    }
    return true;
  }

  /** The fan takes in every vertex that a neighbour has put on its rim, and all on the chunk's, so nothing cracks. */
  private addFan(column: number, row: number, size: number): void {
    const { count } = this;
    let at = row * count + column;
    const centre = this.nodeVertex(at + (size / 2) * (count + 1));
    let previous = this.nodeVertex(at);
    const isOnBorder = [row === 0, column + size === count - 1, row + size === count - 1, column === 0];
    [1, count, -1, -count].forEach((step, side) => {
      for (let i = 0; i < size; i++) {
        at += step;
        if (!this.nodeVertices[at] && !isOnBorder[side]) continue;
        this.builder.indices.push(centre, previous, (previous = this.nodeVertex(at)));
      }
    });
  }

  private addTriangle(a: number, b: number, c: number): void {
    const { wet } = this;
    if (!wet[a] && !wet[b] && !wet[c]) return;
    if (wet[a] && wet[b] && wet[c]) {
      this.builder.indices.push(this.nodeVertex(a), this.nodeVertex(b), this.nodeVertex(c));
      return;
    }
    const outline: number[] = [];
    const corners = [a, b, c, a];
    for (let side = 0; side < 3; side++) {
      const from = corners[side];
      const to = corners[side + 1];
      if (wet[from]) outline.push(this.nodeVertex(from));
      if (!wet[from] !== !wet[to]) outline.push(wet[from] ? this.shoreVertex(from, to) : this.shoreVertex(to, from));
    }
    for (let i = 2; i < outline.length; i++) this.builder.indices.push(outline[0], outline[i - 1], outline[i]);
  }

  private nodeVertex(at: number): number {
    return (this.nodeVertices[at] ||= 1 + this.builder.add(this.describe(this.wet[at]!))) - 1;
  }

  private shoreVertex(wetAt: number, dryAt: number): number {
    const key = wetAt * this.wet.length + dryAt;
    let index = this.shoreVertices.get(key);
    if (index !== undefined) return index;
    const { grid, count } = this;
    const { spacing } = grid.chunk;
    const wet = this.wet[wetAt]!;
    const dry = grid.node(dryAt % count, Math.floor(dryAt / count));
    const share = shoreShare(wet, dry, spacing);
    const inner = this.describe(wet);
    const slowing = wet.channel ? Math.min(1, 0.4 / (speedShare(wet.channel) || 1)) : 0;
    index = this.builder.add({
      x: lerp(wet.column, dry.column, share) * spacing,
      y: lerp(wet.ground, dry.ground, share),
      z: lerp(wet.row, dry.row, share) * spacing,
      coarserY: lerp(grid.coarserGround(wet.column, wet.row), grid.coarserGround(dry.column, dry.row), share),
      depth: 0,
      flowX: slowing * inner.flowX,
      flowZ: slowing * inner.flowZ,
      slope: inner.slope,
      across: 0,
      presence: inner.presence,
      churn: inner.churn,
      aside: dry.channel ? lerp(inner.aside, dry.channel.aside, share) : inner.aside,
      torrent: inner.torrent,
    });
    this.shoreVertices.set(key, index);
    return index;
  }

  /** The water rises with the ground as that morphs. Ground far under still water is not worth asking about. */
  private coarserLevel({ column, row, level, ground, channel }: WaterNode): number {
    const isDeep = !channel && level - ground > this.grid.chunk.spacing;
    return isDeep ? level : Math.max(level, this.grid.coarserGround(column, row));
  }

  private describe(node: WaterNode): WaterVertex {
    const { column, row, level, ground, channel } = node;
    const { grid } = this;
    const share = channel ? speedShare(channel) : 0;
    const flowX = channel ? share * channel.flowX : 0;
    const flowZ = channel ? share * channel.flowZ : 0;
    const river = channel && level === channel.level ? channel : null;
    const openness = level === grid.surface.options.seaLevel ? smoothstep(RIVER_SPEED, 0, hypot(flowX, flowZ)) : 0;
    return {
      x: column * grid.chunk.spacing,
      y: level,
      z: row * grid.chunk.spacing,
      coarserY: this.coarserLevel(node),
      depth: level - ground,
      flowX,
      flowZ,
      slope: river ? Math.min(river.fall, STEEPEST) : 0,
      across: 0,
      presence: lerp(1, OPEN_SEA, openness),
      churn: channel ? channel.churn * Math.min(share / 0.4, 1) : 0,
      aside: channel?.aside ?? 0,
      torrent: river?.torrent ?? 0,
    };
  }
}

export function addWaterSheet(grid: WaterGrid, builder: WaterBuilder): void {
  if (grid.wet.length > 0) new Sheet(grid, builder).build();
}
