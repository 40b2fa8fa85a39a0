// What the playground's game needs of its level. Each function gives the faults that it finds, as sentences.
import { curveThrough, distancesAlong } from "../../src/world/edits/lines.js";
import { away, bearing, distance, ring } from "./places.js";

/** Metres. */
const LEAST_CLIMB = 45;
const LONGEST_BRIDGE = 32;
const BOAT = { draught: 0.25, voyage: 40, width: 2.5 };

const failing = (checks) => checks.flatMap(([holds, fault]) => (holds ? [] : [fault]));
const metres = (length) => `${length.toFixed(1)} m`;

/** How far a boat drifts from a place before it grounds, up to its voyage. */
function voyageFrom(world, place) {
  for (let drifted = 0; drifted < BOAT.voyage; drifted += 2) {
    const river = world.getNearestRiver(place.x, place.z);
    if (!(world.getWaterAt(river.x, river.z)?.depth > BOAT.draught) || river.width < BOAT.width) return drifted;
    place = away(river, Math.atan2(river.flow.x, river.flow.z), 2);
  }
  return BOAT.voyage;
}

/** The road is the world's first edit. */
export function roadFaults(world) {
  const { points, width } = world.options.edits[0];
  const [start, end] = [points[0], points.at(-1)];
  const climb = world.getHeightAt(end.x, end.z) - world.getHeightAt(start.x, start.z);
  const winding = distancesAlong(curveThrough(points, width)).at(-1) / distance(start, end);
  const crossings = world.getCrossings();
  const [bridge] = crossings;
  if (bridge?.edit !== 0 || bridge.water !== "river") return ["The road crosses no river."];
  const voyage = voyageFrom(world, bridge);
  return failing([
    [climb > LEAST_CLIMB, `The road climbs only ${metres(climb)}.`],
    [winding > 1.3, "The road does not wind."],
    ...crossings.flatMap(({ kind, span, from, to }) => [
      [kind === "bridge" && span < LONGEST_BRIDGE, `A crossing is a ${kind} of ${metres(span)}.`],
      [Math.abs(to.y - from.y) < 0.2 * span, "A bridge is too steep."],
    ]),
    [distance(bridge, start) < 160, `The bridge is ${metres(distance(bridge, start))} from the village.`],
    [voyage === BOAT.voyage, `The boat grounds ${metres(voyage)} below the bridge.`],
  ]);
}

/** Along the tunnel from the hole's first point, the ground must be level before it and well overhead behind it. */
function caveFaults(world, [mouth, inside]) {
  const heightAlong = (along, aside = 0) => {
    const heading = bearing(mouth, inside);
    const { x, z } = away(away(mouth, heading, along), heading + Math.PI / 2, aside);
    return world.getHeightAt(x, z);
  };
  const floor = heightAlong(-5);
  const roof =
    Math.min(...[4.5, 8, 12].flatMap((along) => [-2, 0, 2].map((aside) => heightAlong(along, aside)))) - floor;
  return failing([
    [Math.abs(heightAlong(-2.7) - floor) < 0.15, "There is a step before the cave."],
    [roof > 3.8, `The hill is only ${metres(roof)} over the cave's floor.`],
  ]);
}

export function levelFaults(world) {
  const { edits } = world.options;
  const sites = edits.filter(({ type, clear }) => type === "flatten" && clear).map(({ points }) => points[0]);
  const isLevel = (site) =>
    ring(site, 5).every(({ x, z }) => Math.abs(world.getHeightAt(x, z) - world.getHeightAt(site.x, site.z)) < 0.6);
  const top = edits[0].points.at(-1);
  const solids = world.getScatter(top.x - 60, top.z - 60, top.x + 60, top.z + 60);
  return [
    ...roadFaults(world),
    ...caveFaults(world, edits.find(({ type }) => type === "hole").points),
    ...failing([
      [sites.length >= 4, `The village has only ${sites.length} houses.`],
      [sites.every(isLevel), "A house stands on uneven ground."],
      [solids.some(({ collider }) => collider?.height > 3), "No tree stands near the pass."],
    ]),
  ];
}
