import { rm } from "node:fs/promises";

/** Jest's global teardown. */
export default async function removeProjects() {
  if (process.env.KEEP_PROJECTS) console.log(`The projects are in ${process.env.INSTALL_TEST_FOLDER}.`);
  else await rm(process.env.INSTALL_TEST_FOLDER, { recursive: true });
}
