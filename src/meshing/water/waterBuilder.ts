import type { Bounds, Patch } from "../../core/grid.js";
import { clamp, hypot, smoothstep } from "../../core/math.js";
import type { Surface } from "../../world/surface/surface.js";
import { Skyline, SKYLINE_DIRECTIONS } from "./skyline.js";

/** Metres after which the ripples repeat. Their coordinates wrap at this, and so stay exact far from the origin. */
export const RIPPLE_PERIOD = 4096;

/**
 * The floats of a vertex in `traits`, four to a shader attribute:
 * flow x, flow z, depth, morph rise | ripple u, ripple v, across, presence | the skyline | churn, aside, torrent, unused.
 */
export const TRAIT_COUNT = 12 + SKYLINE_DIRECTIONS;
/** The offset of a vertex's churn, which its aside and torrent follow. */
export const CHURN_TRAIT = 8 + SKYLINE_DIRECTIONS;

/** The `presence` of the sea. Rivers and lakes have 1, and a ribbon that fades out has less. */
export const OPEN_SEA = 2;

/** The water of one chunk. Positions are relative to the chunk's corner, with y the true altitude. */
export interface WaterMeshData {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly traits: Float32Array;
  readonly indices: Uint16Array | Uint32Array;
  /** The indices from here on are ribbons: rivers too narrow to have a bed in this mesh. */
  readonly firstRibbonIndex: number;
}

export interface WaterVertex {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** What y becomes when the ground has morphed into its next coarser level. */
  readonly coarserY: number;
  readonly depth: number;
  readonly flowX: number;
  readonly flowZ: number;
  readonly slope: number;
  /** On a ribbon, -1 at one bank and 1 at the other; elsewhere 0. */
  readonly across: number;
  readonly presence: number;
  /** As in `Channel`. */
  readonly churn: number;
  readonly aside: number;
  readonly torrent: number;
}

/** The share of a map's width over which its sea comes to look like the sea beyond it. */
const OFFING = 0.05;
const OFFING_DEEPENING = 100;
const FIRST_CAPACITY = 1024;

export class WaterBuilder {
  /** The part of the chunk that is on the map, relative to the chunk's corner. */
  readonly area: Bounds;
  readonly indices: number[] = [];
  private count = 0;
  private positions = new Float32Array(0);
  private normals = new Float32Array(0);
  private traits = new Float32Array(0);
  private readonly skyline: Skyline;
  private readonly rippleX: number;
  private readonly rippleZ: number;
  private readonly map: Bounds | null;

  constructor(
    surface: Surface,
    private readonly chunk: Patch,
  ) {
    this.skyline = new Skyline(surface, chunk);
    this.rippleX = chunk.minX % RIPPLE_PERIOD;
    this.rippleZ = chunk.minZ % RIPPLE_PERIOD;
    const map = (this.map = surface.bounds);
    const size = (chunk.count - 1) * chunk.spacing;
    this.area = {
      minX: map ? Math.max(map.minX - chunk.minX, 0) : 0,
      minZ: map ? Math.max(map.minZ - chunk.minZ, 0) : 0,
      maxX: map ? Math.min(map.maxX - chunk.minX, size) : size,
      maxZ: map ? Math.min(map.maxZ - chunk.minZ, size) : size,
    };
  }

  /** Gives the vertex's index. */
  add(vertex: WaterVertex): number {
    const { y, flowX, flowZ, presence } = vertex;
    const x = clamp(vertex.x, this.area.minX, this.area.maxX);
    const z = clamp(vertex.z, this.area.minZ, this.area.maxZ);
    const offing = presence === OPEN_SEA ? this.offingAt(x, z) : 0;
    const tilt = vertex.slope / (hypot(flowX, flowZ) || Infinity);
    const up = 1 / hypot(1, hypot(tilt * flowX, tilt * flowZ));
    if (3 * this.count === this.positions.length) this.resize(Math.max(4 * this.count, FIRST_CAPACITY));
    const { positions, normals, traits } = this;
    const at = 3 * this.count;
    positions[at] = x;
    positions[at + 1] = y;
    positions[at + 2] = z;
    normals[at] = up * tilt * flowX;
    normals[at + 1] = up;
    normals[at + 2] = up * tilt * flowZ;
    let trait = TRAIT_COUNT * this.count;
    traits[trait++] = flowX;
    traits[trait++] = flowZ;
    traits[trait++] = vertex.depth * (offing > 0 ? 1 + OFFING_DEEPENING * offing ** 4 : 1);
    traits[trait++] = vertex.coarserY - y;
    traits[trait++] = x + this.rippleX;
    traits[trait++] = z + this.rippleZ;
    traits[trait++] = vertex.across;
    traits[trait++] = presence;
    this.skyline.write(traits, trait, x, z, 1 - offing);
    trait += SKYLINE_DIRECTIONS;
    traits[trait++] = vertex.churn;
    traits[trait++] = vertex.aside;
    traits[trait] = vertex.torrent;
    return this.count++;
  }

  finish(firstRibbonIndex: number): WaterMeshData | null {
    if (this.indices.length === 0) return null;
    this.resize(this.count);
    const { positions, normals, traits } = this;
    const indices = this.count < 0xffff ? new Uint16Array(this.indices) : new Uint32Array(this.indices);
    return { positions, normals, traits, indices, firstRibbonIndex };
  }

  private resize(capacity: number): void {
    const resized = (old: Float32Array, size: number): Float32Array<ArrayBuffer> => {
      const floats = new Float32Array(size * capacity);
      floats.set(old.subarray(0, size * this.count));
      return floats;
    };
    this.positions = resized(this.positions, 3);
    this.normals = resized(this.normals, 3);
    this.traits = resized(this.traits, TRAIT_COUNT);
  }

  /** 1 on the map's border, falling to 0 inside it. */
  private offingAt(x: number, z: number): number {
    const { map, chunk } = this;
    if (!map) return 0;
    const mapX = chunk.minX + x;
    const mapZ = chunk.minZ + z;
    const toBorder = Math.min(mapX - map.minX, map.maxX - mapX, mapZ - map.minZ, map.maxZ - mapZ);
    return smoothstep(OFFING * (map.maxX - map.minX), 0, toBorder);
  }
}
