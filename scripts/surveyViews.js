// The places that survey.js photographs. They are drawn from the seed, and none is judged by its looks.
import { findAirView } from "../playground/viewpoints.js";
import { clamp } from "../src/core/math.js";
import { hashToUnit, seedBits } from "../src/core/random.js";

/** Metres. */
const EYE_HEIGHT = 1.7;
const ENDLESS_SPAN = 8000;
const LOTS = 6000;
/** Nobody stands on more degrees than this. */
const STEEPEST = 45;
const DEGREES = 180 / Math.PI;

const ahead = ({ x, z }, heading, metres) => ({
  x: x + metres * Math.sin(heading / DEGREES),
  z: z + metres * Math.cos(heading / DEGREES),
});
const best = (places, measure) => places.map((place) => [measure(place), place]).sort((a, b) => b[0] - a[0])[0]?.[1];
const heightAt = (terrain, { x, z }) => terrain.getHeightAtCoordinates(x, z);
const waterAt = (terrain, { x, z }) => terrain.getWaterAtCoordinates(x, z);
const isDry = (terrain, place) => !Number.isNaN(heightAt(terrain, place)) && !waterAt(terrain, place);

async function drawLots(terrain) {
  const { endless, size, seed } = terrain.options;
  const span = endless ? ENDLESS_SPAN : 0.96 * size;
  await terrain.loadAreaAsync(0, 0, ENDLESS_SPAN / 2);
  return Array.from({ length: LOTS }, (_, i) => {
    const [x, z, turn] = [0, 1, 2].map((part) => hashToUnit(seedBits(seed), i, part));
    return { x: span * (x - 0.5), z: span * (z - 0.5), heading: 360 * turn };
  });
}

function footholds(terrain, lots) {
  return lots.filter((lot) => isDry(terrain, lot) && terrain.getSlopeAtCoordinates(lot.x, lot.z) < STEEPEST);
}

/** A walker's gaze follows the ground half way. */
function onFoot(terrain, place) {
  if (!place) return null;
  const rise = (heightAt(terrain, ahead(place, place.heading, 15)) - heightAt(terrain, place)) / 15 || 0;
  return { pitch: 0.5 * DEGREES * Math.atan(clamp(rise, -0.5, 1)) - 3, height: EYE_HEIGHT, ...place };
}

function lookAt(from, { x, y, z }, ground) {
  const heading = DEGREES * Math.atan2(x - from.x, z - from.z);
  const pitch = DEGREES * Math.atan2(y - from.y, Math.hypot(x - from.x, z - from.z));
  return { x: from.x, z: from.z, heading, pitch, height: from.y - ground };
}

function findSummit(terrain, lots) {
  const heightOf = (place) => heightAt(terrain, place) || -Infinity;
  const climb = (place) => {
    for (let step = 200; step > 1; step *= 0.9) {
      place = best(
        [place, ...[0, 60, 120, 180, 240, 300].map((heading) => ahead(place, heading + step, step))],
        heightOf,
      );
    }
    return place;
  };
  const highest = lots.toSorted((a, b) => heightOf(b) - heightOf(a)).slice(0, 40);
  const top = best(highest.map(climb), heightOf);
  return { ...top, heading: DEGREES * Math.atan2(-top.x, -top.z), pitch: -14, height: EYE_HEIGHT };
}

/** The largest of the steep streams, from the bank below it. */
function findFall(terrain, lots) {
  const reaches = lots.flatMap(({ x, z }) => {
    const river = terrain.getNearestRiver(x, z, 150);
    const water = river && waterAt(terrain, river);
    if (water?.kind !== "river") return [];
    const heading = DEGREES * Math.atan2(water.flow.x, water.flow.z);
    const drop = water.level - (waterAt(terrain, ahead(river, heading, 10))?.level ?? water.level);
    return [{ x: river.x, y: water.level, z: river.z, width: river.width, heading, drop }];
  });
  const fall = best(reaches, ({ drop, width }) => Math.min(drop, 5) * Math.sqrt(width));
  if (!fall) return null;
  const below = ahead(fall, fall.heading, 18 + fall.width);
  const banks = [3, -3, 6, -6, 12, -12].map((aside) =>
    ahead(below, fall.heading + 90, aside + Math.sign(aside) * fall.width),
  );
  const bank = banks.find((place) => isDry(terrain, place)) ?? banks[0];
  const ground = heightAt(terrain, bank);
  return lookAt({ ...bank, y: ground + EYE_HEIGHT }, { ...fall, y: fall.y - fall.drop / 2 }, ground);
}

/** Of a lake, or else of the sea. */
function findShore(terrain, lots) {
  const inWater = (kind) => lots.filter((lot) => waterAt(terrain, lot)?.kind === kind);
  for (let place of [...inWater("lake"), ...inWater("sea")]) {
    const { heading } = place;
    while (waterAt(terrain, place)) place = ahead(place, heading, -1);
    place = ahead(place, heading, -3);
    if (isDry(terrain, place)) return { ...place, heading, pitch: -2, height: EYE_HEIGHT };
  }
  return null;
}

/** Gives x, z, the height above the ground, and the heading and pitch in degrees; or null. */
export async function findView({ terrain, spawn, heading }, name) {
  if (name.includes(":")) {
    const [x, z, turn = 0, pitch = 0, height = EYE_HEIGHT] = name.split(":").map(Number);
    return { x, z, heading: turn, pitch, height };
  }
  const lots = await drawLots(terrain);
  if (Number(name) >= 1) return onFoot(terrain, footholds(terrain, lots.slice(0, 100 * name))[name - 1]);
  switch (name) {
    case "summit":
      return findSummit(terrain, lots);
    case "fall":
      return findFall(terrain, lots);
    case "shore":
      return findShore(terrain, lots);
    case "dive": {
      const depthAt = (lot) => waterAt(terrain, lot)?.depth;
      const place = lots.find((lot) => depthAt(lot) > 2.5 && depthAt(lot) < 5);
      return place ? { ...place, pitch: 8, height: 1 } : null;
    }
    case "wood": {
      const treesAt = ({ x, z }) =>
        terrain.getScatter(x - 15, z - 15, x + 15, z + 15).filter(({ collider }) => collider?.height > 3).length;
      return onFoot(terrain, best(footholds(terrain, lots.slice(0, 60)), treesAt));
    }
    case "spawn":
      return { x: spawn.x, z: spawn.z, heading: DEGREES * heading, pitch: 3, height: EYE_HEIGHT };
    case "air": {
      const { position, target } = findAirView(terrain);
      return lookAt(position, target, heightAt(terrain, position));
    }
    default:
      throw new Error(
        `No view is named "${name}". Give a number, summit, fall, shore, wood, dive, spawn, air or x:z:heading.`,
      );
  }
}
