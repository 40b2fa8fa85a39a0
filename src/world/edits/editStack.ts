import { sharedEdits } from "./compareEdits.js";
import type { DrawingBrush, EditSettings, EffectKind, Effects } from "./editType.js";
import { effectsOf, type Edit } from "./registry.js";
import { SegmentIndex } from "./segmentIndex.js";

/** How far beyond their reach paint, holes and clearings are found, as a share of half a square of their index. */
const BLUR_MARGIN = 0.5;
/** Metres. Paint is sampled more finely than the ground, so smaller squares repay their cost. */
const FINE_HALF_SQUARE = 1;

/** An edit in its place in a list. Since entries change only at the end, one stands for all before it too. */
export interface Entry {
  readonly edit: Edit;
  readonly effects: Effects;
  /** Never given twice. */
  readonly serial: number;
  /** Made when first needed, with the heights that it has read so far. */
  brush: DrawingBrush | null;
  probed: Map<number, number> | null;
}

/** A list of edits, indexed by place for each kind of effect. A change costs as much as the entries from there on. */
export class EditStack {
  readonly entries: Entry[] = [];
  readonly indexes: Readonly<Record<EffectKind, SegmentIndex>> = {
    ground: new SegmentIndex(),
    riverside: new SegmentIndex(),
    paint: new SegmentIndex(BLUR_MARGIN, FINE_HALF_SQUARE),
    drape: new SegmentIndex(),
    hole: new SegmentIndex(BLUR_MARGIN),
    clearing: new SegmentIndex(BLUR_MARGIN),
    planting: new SegmentIndex(),
  };
  /** The numbers of the edits that draw a river. */
  readonly rivers: number[] = [];
  private readonly edits: Edit[] = [];
  private serials = 0;

  constructor(readonly settings: EditSettings) {}

  /** Makes the entries start with these edits. Further ones stay if they can, for a redo or an older surface. */
  startWith(edits: readonly Edit[]): void {
    const kept = sharedEdits(this.edits, edits);
    if (kept === edits.length) return;
    const indexes = Object.entries(this.indexes) as [EffectKind, SegmentIndex][];
    this.entries.length = this.edits.length = kept;
    for (const [, index] of indexes) index.truncate(kept);
    while (this.rivers.at(-1)! >= kept) this.rivers.pop();
    for (let number = kept; number < edits.length; number++) {
      const effects = effectsOf(edits[number], this.settings);
      this.edits.push(edits[number]);
      this.entries.push({ edit: edits[number], effects, serial: ++this.serials, brush: null, probed: null });
      if (effects.river) this.rivers.push(number);
      for (const [kind, index] of indexes) {
        const effect = effects[kind];
        if (effect)
          index.add(number, effects.line, effects.filled ?? false, effect.reach, "core" in effect ? effect.core : 0);
      }
    }
  }
}
