import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { manifest, root } from "../../scripts/build/entries.js";
import { run } from "./project.js";

/** Jest's global setup: builds and packs the package once for all the install tests. */
export default async function packTarball() {
  const folder = await mkdtemp(join(tmpdir(), "terrain-install-"));
  process.env.INSTALL_TEST_FOLDER = folder;
  process.env.INSTALL_TEST_TARBALL = join(folder, `${manifest.name}-${manifest.version}.tgz`);
  await run(root, "npm", "pack", "--pack-destination", folder).catch(async (error) => {
    await rm(folder, { recursive: true });
    throw error;
  });
}
