import { expect, test } from "@jest/globals";
import { outlineCoast } from "../../src/core/coast.js";

test("islands with peninsulas do not fill their boxes as a disc or a square does", () => {
  const fullness = (seed, peninsulas) => {
    const inland = outlineCoast(seed, 2, 0.2, peninsulas);
    const steps = Array.from({ length: 48 }, (_, k) => k / 23.5 - 1);
    const land = steps.flatMap((x) => steps.filter((z) => inland(x, z) > 0).map((z) => [x, z]));
    const span = (axis) => {
      const sorted = Float64Array.from(land, (place) => place[axis]).sort();
      return 23.5 * (sorted[Math.floor(0.98 * land.length)] - sorted[Math.floor(0.02 * land.length)]) + 1;
    };
    return land.length / (span(0) * span(1));
  };
  const ninthDecile = (peninsulas) =>
    Float64Array.from({ length: 40 }, (_, seed) => fullness(seed, peninsulas)).sort()[35];
  expect(ninthDecile(1)).toBeLessThan(0.82);
  expect(ninthDecile(0)).toBeGreaterThan(0.88);
});
