import type { Schema } from "./schema.js";

export const streamingOptions = {
  lod: {
    kind: "group",
    help: "How much ground is shown, and how it is streamed.",
    options: {
      pixelError: {
        kind: "number",
        min: 0.25,
        max: 64,
        default: 2.5,
        unit: "px",
        help: "How far the mesh may stray from the true ground on screen. Lower qualities allow more.",
      },
      triangles: {
        kind: "number",
        min: 50_000,
        max: 20_000_000,
        default: 540_000,
        integer: true,
        help: "The most triangles of ground and rivers in a camera's view. Lower qualities use a share of it.",
      },
      memory: {
        kind: "number",
        min: 16,
        max: 4096,
        default: 192,
        unit: "MB",
        help: "The most that chunks may hold, on the CPU and the GPU together.",
      },
      viewDistance: {
        kind: "number",
        min: 500,
        max: 200_000,
        default: 30_000,
        unit: "m",
        help: "How far an endless world is shown around the camera.",
      },
      morphTime: {
        kind: "number",
        min: 0,
        max: 5,
        default: 0.35,
        unit: "s",
        help: "How long the ground takes to change from one level of detail to another.",
      },
    },
  },
  workers: {
    kind: "group",
    help: "The threads that generate and mesh the land.",
    options: {
      max: {
        kind: "number",
        min: 0,
        max: 16,
        default: 3,
        integer: true,
        help: "The most workers to start; one core is always left to the page. At 0 all runs on the main thread.",
      },
      timeout: {
        kind: "number",
        min: 0.01,
        max: 3600,
        default: 20,
        unit: "s",
        help: "How long a busy worker may stay silent before it is replaced.",
      },
    },
  },
} as const satisfies Schema;
