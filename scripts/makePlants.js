// Writes assets/plants. Run it with: node scripts/runWithSource.js scripts/makePlants.js
import { mkdirSync, writeFileSync } from "node:fs";
import { broadleaf, bush } from "./plants/broadleaf.js";
import { conifer } from "./plants/conifer.js";
import { palm } from "./plants/palm.js";
import { rock } from "./plants/rock.js";
import { writeGlb } from "./plants/writeGlb.js";

mkdirSync("assets/plants", { recursive: true });
for (const [name, make] of Object.entries({ conifer, broadleaf, palm, bush, rock })) {
  const model = make();
  const bytes = writeGlb(name, model);
  writeFileSync(`assets/plants/${name}.glb`, bytes);
  const triangles = model.levels.map(({ indices }) => indices.length / 3).join(", ");
  console.log(`${name}.glb: ${Math.round(bytes.length / 1000)} kB; ${triangles} triangles`);
}
