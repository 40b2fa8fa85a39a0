import { clamp, hypot, sin, smoothstep, TAU } from "../core/math.js";
import { noise } from "../core/noise.js";
import type { LandOptions } from "../core/options/landOptions.js";
import { deriveSeed } from "../core/random.js";
import { dischargeOfCatchment, widthOfDischarge } from "../core/riverGeometry.js";
import type { Course } from "./course.js";

/** A pair of bends is this many river widths long, within what the points can draw. */
const WAVELENGTH = { widths: 17, leastPoints: 13, mostPoints: 44 };
/** In wavelengths: to each side of a point, the chord that gives the valley's direction; and the ease at both ends. */
const CHORD_SPAN = 0.4;
const END_EASE = 0.5;
/** A chord's share of its arc at which the river does not swing, and at which it swings fully. */
const STRAIGHTNESS = { none: 0.6, full: 0.95 };
/** The widest swing: a share of the wavelength, or else the sum of floor reaches, point spacings and river widths. */
const ROOM = { wavelengths: 0.36, floorReaches: 0.9, spacings: 0.4, widths: 2 };
/** How the length and the swing of the bends wander, over so many radians of phase. */
const PACE = { sway: 1.3, radians: 4 };
const VIGOUR = { mean: 0.9, sway: 2, radians: 6, least: 0.15, most: 1.5 };
/** The shift along the valley, as a share of the swing and at most of the wavelength. */
const LOOP = { swings: 0.25, wavelengths: 0.05 };

/** The course swung from side to side, with bends as long as its width asks and as wide as its floor allows. */
export function meander(
  { seed, options }: { readonly seed: number; readonly options: LandOptions },
  course: Course,
  floorReaches: Float64Array,
  spacing: number,
  confinement: number,
): Course {
  const bendSeed = deriveSeed(seed, "meanders");
  const slack = 1 - confinement;
  const last = course.xs.length - 1;
  const xs = course.xs.slice();
  const zs = course.zs.slice();
  for (let i = 1, phase = 0; i < last; i++) {
    const width = options.rivers.width * widthOfDischarge(dischargeOfCatchment(course.catchments[i]));
    const wavelength = clamp(
      WAVELENGTH.widths * width,
      WAVELENGTH.leastPoints * spacing,
      WAVELENGTH.mostPoints * spacing,
    );
    const span = Math.ceil((CHORD_SPAN * wavelength) / spacing);
    const before = Math.max(i - span, 0);
    const after = Math.min(i + span, last);
    const chordX = course.xs[after] - course.xs[before];
    const chordZ = course.zs[after] - course.zs[before];
    const chord = hypot(chordX, chordZ) || 1;
    // Where the valley itself bends, a full swing would fold the line over.
    const straightness = smoothstep(STRAIGHTNESS.none, STRAIGHTNESS.full, chord / ((after - before) * spacing));
    phase += ((TAU * spacing) / wavelength) * (1 + PACE.sway * noise(bendSeed, phase / PACE.radians, course.xs[0]));
    const floor = ROOM.floorReaches * floorReaches[i] + slack * ROOM.spacings * spacing + slack * ROOM.widths * width;
    const room = Math.min(ROOM.wavelengths * wavelength, floor);
    const whim = noise(bendSeed, phase / VIGOUR.radians, course.zs[0]);
    const vigour = clamp(VIGOUR.mean + VIGOUR.sway * whim, VIGOUR.least, VIGOUR.most);
    const ease = smoothstep(0, END_EASE * wavelength, Math.min(i, last - i) * spacing);
    const swing = options.rivers.meanders * room * vigour * ease * straightness;
    const across = (swing * sin(phase)) / chord;
    // A shift along the valley at twice the rate rounds the bends into loops.
    const along = (Math.min(LOOP.swings * swing, LOOP.wavelengths * wavelength) * -sin(2 * phase)) / chord;
    xs[i] += along * chordX - across * chordZ;
    zs[i] += along * chordZ + across * chordX;
  }
  return { xs, zs, levels: course.levels, catchments: course.catchments, into: course.into };
}
