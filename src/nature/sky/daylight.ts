import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { clamp, lerp, RADIANS_PER_DEGREE, smoothstep, TAU } from "../../core/math.js";

/** A spring day in the Alps, with north along +Z: the sun is up from about 5:30 to 18:30. */
const LATITUDE = 45 * RADIANS_PER_DEGREE;
const DECLINATION = 7 * RADIANS_PER_DEGREE;
/** The sun's degrees above the horizon at which its light is out, and the moon's begins. */
const LAST_LIGHT = -1.5;
/** Lower light would draw shadows of no end. */
const LOWEST_LIGHT = Math.sin(2 * RADIANS_PER_DEGREE);
/** How quickly the colours of the horizon give way to that of the zenith. */
export const HORIZON_FALLOFF = 4.2;

const COLORS = ["zenith", "horizon", "sunward", "cloud", "light", "ambient"] as const;

/**
 * By the sun's degrees above the horizon: the intensities of the sun or the moon and of the sky's light, then `COLORS`
 * in sRGB. Dusk and night are as bright as an eye that is used to them finds them.
 */
// prettier-ignore
const PALETTE: readonly (readonly [number, number, number, ...string[]])[] = [
  [-14,        1.3, 0.4,  "#161f38", "#2c3957", "#2c3957", "#3f4a63", "#b8d0ff", "#a4baff"],
  [-6,         0.3, 0.75, "#233259", "#4c5882", "#ab786c", "#6c607a", "#b8d0ff", "#b8c4ff"],
  [LAST_LIGHT, 0,   1.15, "#2f4576", "#8a80a4", "#f59a66", "#d8857a", "#ff9660", "#e2d4f8"],
  [2,          5.6, 1.2,  "#365084", "#b09eb0", "#ffb070", "#f7a888", "#ffa868", "#f6dee4"],
  [8,          6.0, 1.25, "#355b98", "#a8b2c8", "#f5d6ac", "#fbdcbc", "#ffd6a8", "#e2e2f8"],
  [22,         5.5, 1.2,  "#3563ac", "#a3c0e4", "#c8d6e8", "#fbf4ea", "#fff2de", "#cfe1ff"],
  [50,         3.9, 1.25, "#3363b0", "#a0c0e8", "#aec8ea", "#ffffff", "#fff8ec", "#cbe0ff"],
];
const SWATCHES = PALETTE.map(([, , , ...colors]) => colors.map((hex) => Color3.FromHexString(hex).toLinearSpace()));

/** The light and the colours of the sky at one time of day. Colours are linear. */
export class Daylight {
  readonly towardSun = new Vector3();
  /** Toward the sun by day and the moon by night, and never below the horizon. */
  readonly towardLight = new Vector3();
  intensity = 0;
  /** From 0 by day to 1 when all the stars are out. */
  night = 0;
  readonly zenith = new Color3();
  /** The horizon away from the sun, and below it. */
  readonly horizon = new Color3();
  readonly sunward = new Color3();
  readonly cloud = new Color3();
  readonly light = new Color3();
  readonly ambient = new Color3();

  setTime(hours: number): this {
    const turn = (TAU * (hours - 12)) / 24;
    const [round, north] = [Math.cos(DECLINATION), Math.sin(DECLINATION)];
    const [sin, cos] = [Math.sin(LATITUDE), Math.cos(LATITUDE)];
    const noonward = round * Math.cos(turn);
    this.towardSun.set(-round * Math.sin(turn), cos * noonward + sin * north, cos * north - sin * noonward);
    const degrees = Math.asin(this.towardSun.y) / RADIANS_PER_DEGREE;
    // The moon is full, and so stands opposite the sun.
    this.towardSun.scaleToRef(degrees > LAST_LIGHT ? 1 : -1, this.towardLight);
    this.towardLight.y = Math.max(this.towardLight.y, LOWEST_LIGHT);
    this.towardLight.normalize();
    this.night = smoothstep(-3, -13, degrees);

    const next = PALETTE.findIndex(([from]) => from > degrees);
    const high = next < 0 ? PALETTE.length - 1 : Math.max(next, 1);
    const share = clamp((degrees - PALETTE[high - 1][0]) / (PALETTE[high][0] - PALETTE[high - 1][0]), 0, 1);
    this.intensity = lerp(PALETTE[high - 1][1], PALETTE[high][1], share);
    COLORS.forEach((name, i) => Color3.LerpToRef(SWATCHES[high - 1][i], SWATCHES[high][i], share, this[name]));
    this.ambient.scaleInPlace(lerp(PALETTE[high - 1][2], PALETTE[high][2], share));
    return this;
  }

  /** The clear sky toward a unit vector, as `clearSky` in the dome's shader has it. */
  colorToward({ x, y, z }: Vector3, result: Color3): Color3 {
    const height = Math.max(y, 0);
    const facing = 0.5 + 0.5 * (x * this.towardSun.x + z * this.towardSun.z);
    Color3.LerpToRef(this.horizon, this.sunward, facing ** 4 * Math.exp(-2 * height), result);
    Color3.LerpToRef(this.zenith, result, Math.exp(-HORIZON_FALLOFF * height), result);
    return result;
  }
}
