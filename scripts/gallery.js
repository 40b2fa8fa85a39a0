// Photographs each preset from its spawn point and from the air, into assets/gallery.
// node scripts/gallery.js [NAME...] takes only the pictures of the named presets, or "hero" for the README's.
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { openPage } from "../test/browser/harness/index.js";
import { root } from "./build/entries.js";

const FOLDER = join(root, "assets/gallery");
/** The options of the README's program. */
const HERO = { seed: 4 };
const PRESETS = ["alpine", "highlands", "rollingHills", "canyons", "island", "karstTowers", "fjords", "desert"];
const NAMES = ["hero", ...PRESETS];

const names = process.argv.length > 2 ? process.argv.slice(2) : NAMES;
const unknown = names.find((name) => !NAMES.includes(name));
if (unknown) throw new Error(`No picture is named "${unknown}". They are ${NAMES.join(", ")}.`);

await mkdir(FOLDER, { recursive: true });
const { call, close } = await openPage("scripts/galleryPage.js");

async function save(name) {
  const jpeg = Buffer.from(await call("photograph"), "base64");
  await writeFile(join(FOLDER, `${name}.jpg`), jpeg);
  console.log(`${name}.jpg, ${Math.round(jpeg.length / 1000)} kB`);
}

try {
  for (const name of names) {
    if (name === "hero") {
      await call("create", HERO, 1600, 800);
      await save(name);
      continue;
    }
    await call("create", { preset: name, seed: 1 }, 960, 540);
    await save(`${name}-bank`);
    await call("takeOff");
    await save(`${name}-air`);
  }
} finally {
  await close();
}
