import { Node } from "@babylonjs/core/node.js";
import { PhysicsBody } from "@babylonjs/core/Physics/v2/physicsBody.js";
import { invalidOption } from "../core/options/optionErrors.js";
import { isRecord, readOptions } from "../core/options/readOptions.js";
import type { Given, Resolved, Schema } from "../core/options/schema.js";
import { number } from "../core/options/shorthands.js";

export const physicsOptions = {
  radius: {
    kind: "number",
    min: 1,
    max: 512,
    default: 64,
    unit: "m",
    help: "How far around a camera or a given node the ground is solid.",
  },
  friction: { kind: "number", min: 0, max: 10, default: 0.7, help: "How much the ground, trunks and boulders grip." },
  restitution: { kind: "number", min: 0, max: 1, default: 0, help: "How much bodies bounce off the ground." },
  liftBuried: { kind: "boolean", default: true, help: "Puts a dynamic body that is under the ground on top of it." },
} as const satisfies Schema;

const floatOptions = {
  density: number(
    0.01,
    100,
    0.5,
    "×",
    "The share of the body's bounding box that lies under water. Above 1, the body sinks.",
  ),
  drag: number(0, 100, 1, "1/s", "How fast the body takes on the speed of the current."),
} as const satisfies Schema;

export type FloatOptions = Given<typeof floatOptions>;
export type FloatSettings = Resolved<typeof floatOptions>;

export function readFloatOptions(body: PhysicsBody, options: FloatOptions): FloatSettings {
  if (!(body instanceof PhysicsBody) || body.isDisposed || body.numInstances > 0) {
    throw new TypeError("addFloatingBody needs a PhysicsBody that is not disposed and has no thin instances.");
  }
  if (!isRecord(options as unknown)) throw invalidOption("", options, "an object");
  return readOptions(floatOptions, options);
}

export type TerrainPhysicsOptions = Given<typeof physicsOptions> & {
  /** The only nodes to keep ground around. By default: the active cameras, what the terrain follows, and every body that moves. */
  readonly around?: Node | readonly Node[] | null;
};

export type PhysicsSettings = Resolved<typeof physicsOptions> & { readonly around: readonly Node[] | null };

export function readPhysicsOptions(options: TerrainPhysicsOptions): PhysicsSettings {
  if (!isRecord(options as unknown)) throw invalidOption("", options, "an object");
  const { around = null, ...others } = options;
  const resolved = readOptions(physicsOptions, others);
  const nodes = around === null ? null : Array.isArray(around) ? (around as Node[]) : [around as Node];
  if (nodes?.some((node) => !(node instanceof Node)))
    throw invalidOption("around", around, "a node or a list of nodes");
  return { ...resolved, around: nodes };
}
