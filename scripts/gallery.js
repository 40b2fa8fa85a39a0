// Photographs each preset from the air and from a river bank, into assets/gallery.
// node scripts/gallery.js [NAME...] takes only the pictures whose names start with one of the NAMEs.
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { openPage } from "../test/browser/harness/index.js";
import { root } from "./build/entries.js";

const FOLDER = join(root, "assets/gallery");
const SEEDS = { alpine: 7, highlands: 1, rollingHills: 1, canyons: 1, island: 1, karstTowers: 1 };

const pictures = [
  { name: "hero", preset: "alpine", seed: 1, view: "air", width: 1600, height: 800 },
  ...Object.entries(SEEDS).flatMap(([preset, seed]) =>
    ["air", "bank"].map((view) => ({
      name: `${preset}-${view}`,
      preset,
      seed,
      view,
      width: 960,
      height: 540,
    })),
  ),
];

const starts = process.argv.slice(2);
const unknown = starts.find((start) => !pictures.some(({ name }) => name.startsWith(start)));
if (unknown)
  throw new Error(`No picture is named "${unknown}". They are ${pictures.map(({ name }) => name).join(", ")}.`);

await mkdir(FOLDER, { recursive: true });
const { call, close } = await openPage("scripts/galleryPage.js");
try {
  for (const picture of pictures) {
    if (starts.length && !starts.some((start) => picture.name.startsWith(start))) continue;
    const jpeg = Buffer.from(await call("photograph", picture), "base64");
    await writeFile(join(FOLDER, `${picture.name}.jpg`), jpeg);
    console.log(`${picture.name}.jpg, ${Math.round(jpeg.length / 1000)} kB`);
  }
} finally {
  await close();
}
