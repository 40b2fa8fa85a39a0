// Photographs places that no code chose for beauty, and joins them into a contact sheet for each hour, in .cache/survey.
// node scripts/survey.js [--seed 1] [--preset alpine] [--views 1,2,summit] [--hours 12,18.2] [--width 480]
//   [--engine webgpu] [--options '{"quality":"low"}'] [--out FOLDER]
// The views are ten dry points, 1 to 10, then summit, fall and shore. Only if named are there also: higher numbers, wood,
// dive, spawn, air, and any place as x:z:heading or x:z:heading:pitch:height, in metres above the ground and degrees.
// Several seeds or presets, parted by commas, share one browser.
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { openPage } from "../test/browser/harness/index.js";
import { root } from "./build/entries.js";

const DEFAULTS = {
  seed: "1",
  preset: "alpine",
  views: "1,2,3,4,5,6,7,8,9,10,summit,fall,shore",
  hours: "12,18.2",
  width: "480",
  engine: "webgl2",
  options: "{}",
  out: join(root, ".cache/survey"),
};

const { values } = parseArgs({
  options: Object.fromEntries(
    Object.entries(DEFAULTS).map(([name, text]) => [name, { type: "string", default: text }]),
  ),
});
const hours = values.hours.split(",").map(Number);
const viewport = { width: Number(values.width), height: Math.round((9 * values.width) / 16) };
const options = JSON.parse(values.options);

await mkdir(values.out, { recursive: true });
const { call, close } = await openPage("scripts/surveyPage.js", { viewport, webGlOnly: values.engine === "webgl2" });

async function save(name, png) {
  const file = join(values.out, `${name}.png`);
  await writeFile(file, Buffer.from(png, "base64"));
  return file;
}

async function survey(preset, seed) {
  await call("create", values.engine, { ...options, preset, seed: Number.isNaN(Number(seed)) ? seed : Number(seed) });
  // The hours run to and fro, as each change of the sun has the mountains' shadows worked out again.
  const order = [...hours];
  for (const view of values.views.split(",")) {
    const place = await call("goTo", view);
    console.log(`${view}: ${place ?? "this land has none"}`);
    if (!place) continue;
    for (const hour of order)
      await save(`${preset}-${seed}-${hour}h-${view.replaceAll(":", "_")}`, await call("photograph", hour));
    order.reverse();
  }
  for (const hour of hours) console.log(await save(`${preset}-${seed}-${hour}h`, await call("joinPictures", hour)));
}

try {
  for (const preset of values.preset.split(",")) for (const seed of values.seed.split(",")) await survey(preset, seed);
} finally {
  await close();
}
