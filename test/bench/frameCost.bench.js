// The triangles and draw calls of a whole landscape at 1080p, in every pass.
import { FRAME_BUDGETS } from "../browser/frameBudgets.js";
import { openPage } from "../browser/harness/index.js";
import { percentile, report } from "./measure.js";

const LANDS = [{ seed: 7 }, { seed: 21, preset: "highlands" }, { seed: 33, endless: true }];

const opened = await openPage("frameCost", { viewport: { width: 160, height: 90 }, webGlOnly: true });
const rows = [];
try {
  for (const land of LANDS) {
    const measured = await opened.call("measure", land, Object.keys(FRAME_BUDGETS));
    rows.push(...measured.map((row) => ({ ...row, seed: land.seed })));
  }
} finally {
  await opened.close();
}

for (const [quality, budget] of Object.entries(FRAME_BUDGETS)) {
  const frames = rows.filter((row) => row.quality === quality);
  console.log(`  ${quality}, ${frames.length} views of ${LANDS.length} lands`);
  for (const { seed, view, heading, triangles, calls } of frames) {
    console.log(`    seed ${seed}, ${view}, heading ${heading}: ${triangles} triangles in ${calls} calls`);
  }
  for (const [count, target] of Object.entries(budget)) {
    const values = frames.map((frame) => frame[count]);
    report(`${count}, median`, percentile(values, 0.5), "");
    report(`${count}, most`, Math.max(...values), "", { target });
  }
  for (const part of new Set(frames.flatMap(({ parts }) => Object.keys(parts)))) {
    const most = (count) => Math.max(...frames.map(({ parts }) => parts[part]?.[count] ?? 0));
    console.log(`    ${part}: at most ${most("triangles")} triangles and ${most("calls")} calls`);
  }
}
