// Width, depth and speed as powers of discharge, with the exponents rounded to what square roots can give.

/** A wet range with its rivers brim-full: one cubic metre a second from each square kilometre. */
const RUNOFF_METRES_PER_SECOND = 1e-6;

export function dischargeOfCatchment(squareMetres: number): number {
  return squareMetres * RUNOFF_METRES_PER_SECOND;
}

export function widthOfDischarge(discharge: number): number {
  return 1.5 + 4.5 * Math.sqrt(discharge);
}

/** Metres at the middle of the channel. */
export function depthOfDischarge(discharge: number): number {
  const fourthRoot = Math.sqrt(Math.sqrt(discharge));
  return 0.2 + 0.4 * fourthRoot * Math.sqrt(fourthRoot);
}

/** Metres a second. `slope` is the fall of the surface per metre. */
export function speedOfDischarge(discharge: number, slope: number): number {
  return 0.3 + Math.sqrt(depthOfDischarge(discharge)) * (0.4 + 3 * Math.sqrt(Math.min(Math.max(slope, 0), 1)));
}
