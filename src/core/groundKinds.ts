// Every built-in layer of ground, as data. Queries, options, exports and the shader are all derived from this table.
// A new layer is an entry here. The compiler then asks for its coat and its grain.

/** What is known of a place. Each is scaled so that a change of 1 matters. */
export interface Site {
  /** Always 1. */
  readonly one: number;
  /** Tens of degrees of slope. */
  readonly tilt: number;
  /** Tens of degrees beyond the colour map's rock slope. */
  readonly steep: number;
  /** `steep` of the ground a little way uphill. */
  readonly cliff: number;
  /** From -1 on ribs to 1 in gullies. */
  readonly hollow: number;
  /** From 0 on divides to 1 where water gathers. */
  readonly wet: number;
  /** From 0 far from rivers and lakes to 1 at their edge and in them. */
  readonly shore: number;
  /** Noise of hundreds of metres, from -1 to 1. */
  readonly patchy: number;
  /** From -1 on cliffs that face -Z to 1 on those that face +Z. */
  readonly north: number;
  /** Beach heights above the sea. */
  readonly overSea: number;
  /** Tenths of the land's height above the tree line, and above the snow line. */
  readonly overTrees: number;
  readonly overSnow: number;
  /** From 0 well below the snow line to 1 at it. */
  readonly barren: number;
  /** The colour map's forest cover, from -1 to 1. */
  readonly wooded: number;
  /** Noise from the shader's textures, which frays the edges. It is 0 outside the shader. */
  readonly mottle: number;
  readonly crag: number;
}

/** A weighted sum of a site's measures, which holds where it is positive. */
export type Condition = Partial<Site>;

/** The colours that a colour map gives to its covers. */
export type CoverColor = "forest" | "rock" | "scree" | "sand" | "snow";

interface LayerDefinition {
  /** "#rrggbb", a colour of the colour map, or "stops" for that of the altitude. */
  readonly color: `#${string}` | CoverColor | "stops";
  /** What `getGroundKindAt` calls it. Layers that are only ever painted have no kind. */
  readonly kind?: string;
  /** It lies by itself where all these hold, on the layers before it. */
  readonly where?: readonly Condition[];
  /** Its flat colour, from 0 to 255, in maps of what lies where. */
  readonly keyColor: readonly [number, number, number];
}

export const BUILT_IN_LAYERS = {
  grass: { kind: "grass", color: "stops", keyColor: [0, 255, 0] },
  forest: {
    kind: "grass",
    color: "forest",
    keyColor: [0, 0, 0],
    where: [
      { overTrees: -1.1, patchy: 0.9, hollow: -0.4, wet: -0.7, mottle: 0.9 },
      { wooded: 2.2, patchy: 1.7, tilt: 0.3, one: -0.7, hollow: -0.45, north: 0.7, shore: -1, mottle: 0.55 },
      { overSea: 0.5, one: -1.5, mottle: 0.8 },
      { wooded: 20, one: 19 },
    ],
  },
  scree: {
    kind: "scree",
    color: "scree",
    keyColor: [255, 0, 255],
    where: [
      { cliff: 0.8, barren: 2.3, hollow: 0.6, wet: 0.6, patchy: -0.3, one: -0.75, mottle: 0.3 },
      { tilt: 1, barren: 1.5, one: -1.7, mottle: 0.5 },
    ],
  },
  rock: {
    kind: "rock",
    color: "rock",
    keyColor: [255, 0, 0],
    where: [{ steep: 1, barren: 1.9, hollow: -0.55, patchy: 0.25, crag: 0.8, mottle: 0.3 }],
  },
  gravel: {
    kind: "sand",
    color: "scree",
    keyColor: [0, 0, 255],
    where: [
      { shore: 8, one: -6.3, mottle: 0.7 },
      { steep: -1, one: 0.5 },
    ],
  },
  sand: {
    kind: "sand",
    color: "sand",
    keyColor: [255, 255, 0],
    where: [
      { overSea: -2, one: 1.6, patchy: 0.6, mottle: 0.6 },
      // On a flat coast a beach of the full height would reach far inland.
      { overSea: -3, one: 0.9, tilt: 5, patchy: 0.4, mottle: 0.5 },
      { tilt: -1, one: 2.6, mottle: 0.5 },
    ],
  },
  snow: {
    kind: "snow",
    color: "snow",
    keyColor: [255, 255, 255],
    where: [
      { overSnow: 1, hollow: 0.9, wet: 0.7, north: 0.9, patchy: 0.4, mottle: 0.35, crag: -0.2 },
      { tilt: -1, one: 4.2, overSnow: 0.35, hollow: 1.1, wet: 0.6, patchy: -0.5, crag: -1, mottle: 0.2 },
      { shore: -8, one: 7 },
    ],
  },
  dirt: { color: "#786b58", keyColor: [255, 128, 0] },
  mud: { color: "#4c4339", keyColor: [128, 64, 0] },
  paving: { color: "#75706a", keyColor: [128, 128, 128] },
  ploughed: { color: "#55493d", keyColor: [128, 0, 128] },
} as const satisfies Record<string, LayerDefinition>;

type Layers = typeof BUILT_IN_LAYERS;

export type BuiltInLayer = keyof Layers;

/** A layer that the land lays by itself on the open ground. */
export type Cover = { [Name in BuiltInLayer]: Layers[Name] extends { where: unknown } ? Name : never }[BuiltInLayer];

export type GroundKind = Layers["grass" | Cover]["kind"];

export const BUILT_IN_LAYER_NAMES = Object.keys(BUILT_IN_LAYERS) as BuiltInLayer[];

/** From the bottom up. */
export const COVERS = BUILT_IN_LAYER_NAMES.filter((name): name is Cover => "where" in BUILT_IN_LAYERS[name]);

export const GROUND_KINDS: readonly GroundKind[] = [
  ...new Set((["grass", ...COVERS] as const).map((name) => BUILT_IN_LAYERS[name].kind)),
];

/** How many layers of their own users may add. */
export const MOST_OWN_LAYERS = 32;

/** Every name that can be painted: the built-in layers, then the user's own. A layer's place here is its index. */
export function layerNames({ paintLayers }: { readonly paintLayers: readonly { readonly name: string }[] }): string[] {
  return [...BUILT_IN_LAYER_NAMES, ...paintLayers.map(({ name }) => name)];
}
