// Chooses the places of the game's level, as a designer would by looking at the land.
import { signedDistance } from "../../src/world/edits/lines.js";
import { roadFaults } from "./checkLevel.js";
import { away, bearing, distance, ring } from "./places.js";

export const ROAD = { maxGradient: 0.12, width: 4, turnRadius: 9, crossing: "bridge" };
export const TRACK = { maxGradient: 0.25, width: 2, turnRadius: 5, crossing: "bridge" };
const NEVER = 1e3;
const PLACES = Array.from({ length: 93 * 93 }, (_, at) => ({
  x: 10 * (at % 93) - 460,
  z: 10 * Math.floor(at / 93) - 460,
}));

/** Up to `count` places of least cost, well apart. */
function best(cost, count = 1) {
  const ranked = PLACES.map((place) => [cost(place), place]).sort(([a], [b]) => a - b);
  return ranked.reduce(
    (kept, [, place]) =>
      kept.length < count && kept.every((other) => distance(other, place) > 60) ? [...kept, place] : kept,
    [],
  );
}

export class LevelPlan {
  constructor(world) {
    this.world = world;
    Object.assign(this, this.chooseRoad());
  }

  heightAt({ x, z }) {
    return this.world.getHeightAt(x, z);
  }

  isDry(place, metres) {
    return [place, ...ring(place, metres), ...ring(place, metres / 2)].every(
      ({ x, z }) => !this.world.getWaterAt(x, z),
    );
  }

  unevenness(place, metres) {
    return Math.max(...ring(place, metres).map((at) => Math.abs(this.heightAt(at) - this.heightAt(place))));
  }

  /** How far the ground falls away to two opposite sides, as it does from a pass. */
  overBothSides(place) {
    const around = ring(place, 70).map((at) => this.heightAt(at));
    return this.heightAt(place) - Math.min(...around.slice(0, 6).map((height, k) => Math.max(height, around[k + 6])));
  }

  isAcrossWater(from, to) {
    const paces = Array.from({ length: Math.ceil(distance(from, to) / 2) }, (_, k) =>
      away(from, bearing(from, to), 2 * k),
    );
    return paces.some(({ x, z }) => this.world.getWaterAt(x, z));
  }

  /** The first square and pass between which the road has no fault, or else those with the fewest. */
  chooseRoad() {
    const { world } = this;
    const squareCost = (place) =>
      this.unevenness(place, 35) +
      Math.abs((world.getNearestRiver(place.x, place.z)?.distance ?? NEVER) - 60) / 5 +
      Math.hypot(place.x, place.z) / 40;
    const passCost = (square) => (place) =>
      Math.abs(this.heightAt(place) - this.heightAt(square) - 85) / 3 +
      2 * this.unevenness(place, 10) -
      3 * this.overBothSides(place) +
      distance(place, square) / 20 +
      (this.isAcrossWater(square, place) ? 0 : NEVER);
    let chosen;
    for (const square of best(squareCost, 4)) {
      for (const pass of best(passCost(square), 3)) {
        try {
          const faults = roadFaults(world.withOptions({ edits: [world.findRoad(square, pass, ROAD)] })).length;
          if (!(chosen?.faults <= faults)) chosen = { square, pass, faults };
          if (faults === 0) return chosen;
        } catch (error) {
          if (!error.message.startsWith("No road")) throw error;
        }
      }
    }
    if (!chosen) throw new Error("No road leads from a village to a pass on this land. Try another seed.");
    return chosen;
  }

  /** The foot of a steep and even slope, the bearing into it, and where a track to it leaves the road. */
  chooseCave(road) {
    const { world, square } = this;
    const inwardAt = (place) =>
      ring(place, 6)
        .map((at) => [this.heightAt(at), bearing(place, at)])
        .sort(([a], [b]) => b - a)[0][1];
    const cost = (place) => {
      if (world.getSlopeAt(place.x, place.z) < 15 || distance(place, square) < 55) return Infinity;
      const inward = inwardAt(place);
      const along = (metres, aside = 0) =>
        this.heightAt(away(away(place, inward, metres), inward + Math.PI / 2, aside));
      const roof = Math.min(along(5), along(13)) - along(-6);
      const isFree = this.isDry(place, 20) && !this.isAcrossWater(square, place) && isOff([road], place, 22);
      return (
        10 * Math.max(6 - roof, roof - 9, 0) +
        3 * Math.abs(along(2, -4) - along(2, 4)) +
        distance(place, square) / 8 +
        Math.abs(along(-6) - this.heightAt(square)) +
        (isFree ? 0 : NEVER)
      );
    };
    const [cave] = best(cost);
    const inward = inwardAt(cave);
    const porch = away(cave, inward, -9);
    const forkCost = (point) =>
      distance(point, porch) +
      (point === road[0] ? -30 : 0) +
      5 * Math.abs(this.heightAt(point) - this.heightAt(porch)) +
      (this.isDry(point, 8) && !this.isAcrossWater(point, porch) ? 0 : NEVER);
    return { cave, inward, porch, fork: road.toSorted((a, b) => forkCost(a) - forkCost(b))[0] };
  }

  /** Round the square, wherever the roads leave room. */
  chooseHouses(roads) {
    return Array.from({ length: 48 }, (_, k) => away(this.square, (k * Math.PI) / 12, k < 24 ? 18 : 31)).reduce(
      (sites, site) =>
        sites.length < 7 &&
        isOff(roads, site, 9.5) &&
        this.isDry(site, 12) &&
        this.unevenness(site, 7) < 2.5 &&
        sites.every((other) => distance(other, site) > 15.5)
          ? [...sites, site]
          : sites,
      [],
    );
  }

  /** Its corners. */
  chooseField(roads, others) {
    const { square } = this;
    const [middle] = best(
      (place) =>
        this.unevenness(place, 22) +
        distance(place, square) / 6 +
        (isOff(roads, place, 28) && others.every((other) => distance(place, other) > 36) && this.isDry(place, 28)
          ? 0
          : NEVER),
    );
    return [0.6, 2.54, 3.74, 5.68].map((turn) => away(middle, bearing(middle, square) + Math.PI / 2 + turn, 23));
  }
}

function isOff(roads, { x, z }, metres) {
  return roads.every((points) => signedDistance(points, false, x, z) > metres);
}
