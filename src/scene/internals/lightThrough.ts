/**
 * The entry of a PBR plugin's `getCustomCode` that adds to the diffuse light of each lamp and sun, before its shadow.
 * `share` gives code for the share of the light that is added, from the code for the unit vector toward the light.
 */
export function addToDiffuseLight(share: (towardLight: string) => string): Record<string, string> {
  return {
    "!(info\\.diffuse=computeDiffuseLighting\\(preInfo,(diffuse\\d+\\.rgb)\\));": `$1+$2*preInfo.attenuation*${share("preInfo.L")};`,
  };
}
