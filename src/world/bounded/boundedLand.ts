import { overlaps, type Bounds } from "../../core/grid.js";
import type { River } from "../../core/terrain.js";
import { riverBounds, selectRivers } from "../../core/riverLines.js";
import { generateBoundedLand, type GenerationHooks } from "./generateBoundedLand.js";
import type { Land, LandTile } from "../land/land.js";
import type { ResolvedTerrainOptions } from "../options/terrainOptions.js";
import { makeLandTile } from "../land/makeLandTile.js";

/** A land with a border: one tile, generated when it is first needed. */
export class BoundedLand implements Land {
  private tile: LandTile | null = null;

  constructor(
    private readonly options: ResolvedTerrainOptions,
    private readonly hooks?: GenerationHooks,
  ) {}

  get bounds(): Bounds {
    return this.tileAt().bounds;
  }

  tileAt(): LandTile {
    if (this.tile) return this.tile;
    return (this.tile = makeLandTile(generateBoundedLand(this.options, this.hooks), this.options));
  }

  holds(): boolean {
    return this.tile !== null;
  }

  adopt(tile: LandTile): void {
    this.tile = tile;
  }

  riversIn(area: Bounds): River[] {
    return selectRivers(this.tileAt().rivers, (river) => overlaps(riverBounds(river), area));
  }
}
