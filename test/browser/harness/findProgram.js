import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The program that the environment variable `setting` names, or else the first of `names` on PATH. */
export function findProgram(setting, names) {
  const chosen = process.env[setting];
  if (chosen && !existsSync(chosen)) throw new Error(`${setting} is "${chosen}", but there is no such file.`);
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = chosen || names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`None of ${names.join(", ")} is on PATH. Install one, or set ${setting} to its file.`);
  return found;
}
