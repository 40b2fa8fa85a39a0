import { noise } from "../../core/noise.js";
import { deriveSeed, hash } from "../../core/random.js";
import { resampleRows } from "./resampleRows.js";

/** The noise of an octave is smooth, so a few samples a wave are enough; its crests come from folding it afterwards. */
const WAVES_PER_SAMPLE = 0.22;
const FIRST_CELLS = 64;
const LAST_OWN_CELLS = 256;
const LAST_CELLS = 1024;
const GAIN = 0.5;
/** Taken off each octave, so that one more leaves the land where it was on average. */
const MEAN_FOLD = 0.24;
/** Even the plain has this much of the detail of a summit. */
const PLAIN_SHARE = 0.08;

function sampleOctave(seed: number, cells: number, turn: number): Float32Array {
  const values = new Float32Array((cells + 1) * (cells + 1));
  for (let row = 0, cell = 0; row <= cells; row++) {
    for (let column = 0; column <= cells; column++) {
      values[cell++] = noise(
        seed,
        (column - turn * row) * WAVES_PER_SAMPLE + 0.37,
        (row + turn * column) * WAVES_PER_SAMPLE + 0.71,
      );
    }
  }
  return values;
}

/** The finest octaves are too faint to show a repeat, so they mirror a coarser one's samples, from another corner. */
function mirrorOctave(source: Float32Array, cells: number): Float32Array {
  const period = 2 * LAST_OWN_CELLS;
  const mirrored = Int32Array.from({ length: cells + 1 }, (_, i) =>
    Math.abs(((i + cells / 8) % period) - LAST_OWN_CELLS),
  );
  const values = new Float32Array((cells + 1) * (cells + 1));
  mirrored.forEach((sourceRow, row) => {
    const [from, to] = [sourceRow * (LAST_OWN_CELLS + 1), row * (cells + 1)];
    for (let column = 0; column <= cells; column++) values[to + column] = source[from + mirrored[column]];
  });
  return values;
}

function raiseRow(heights: Float32Array, first: number, sums: Float32Array): void {
  for (let column = 0, cell = first; column < sums.length; column++, cell++) {
    heights[cell] += sums[column] * (PLAIN_SHARE + Math.sqrt(heights[cell] + 0.01) - 0.1);
  }
}

function addFolded(sums: Float32Array, values: Float32Array, amplitude: number): void {
  for (let i = 0; i < sums.length; i++) sums[i] += amplitude * (MEAN_FOLD - Math.abs(values[i]));
}

/** Adds a ridged fractal that grows with the height, with as many octaves as the grid can show once they are folded. */
export function addRidgedDetail(heights: Float32Array, seed: number, strength: number): void {
  const resolution = Math.sqrt(heights.length) | 0;
  const octaveRows: ((row: number) => Float32Array)[] = [];
  let own: Float32Array = new Float32Array();
  for (let cells = FIRST_CELLS; 2 * cells < resolution && cells <= LAST_CELLS; cells *= 2) {
    const turn = octaveRows.length % 2 ? -0.5 : 0.5;
    if (cells <= LAST_OWN_CELLS) own = sampleOctave(hash(deriveSeed(seed, "ridged detail"), cells), cells, turn);
    octaveRows.push(resampleRows(cells <= LAST_OWN_CELLS ? own : mirrorOctave(own, cells), resolution));
  }
  const sums = new Float32Array(resolution);
  for (let row = 0; row < resolution; row++) {
    sums.fill(0);
    let amplitude = strength;
    for (const octaveRow of octaveRows) {
      addFolded(sums, octaveRow(row), amplitude);
      amplitude *= GAIN;
    }
    raiseRow(heights, row * resolution, sums);
  }
}
