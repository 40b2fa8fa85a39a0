// node typeErrors.js FOLDER: prints the type errors of a folder's files, under the project's settings.
// tsc would also check all of src again, which is `npm run typecheck`'s work.
import { dirname, join, resolve } from "node:path";
import ts from "typescript";
import { root } from "../../scripts/build/entries.js";

const folder = resolve(process.argv[2]);
const config = { extends: "./tsconfig.json", include: [join(folder, "*"), "src/**/*.d.ts"] };
const { options, fileNames, errors } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const program = ts.createProgram(fileNames, options);
const files = program.getSourceFiles().filter(({ fileName }) => resolve(dirname(fileName)) === folder);
if (files.length === 0) throw new Error(`${folder} holds no TypeScript.`);
const found = files.flatMap((file) => ts.getPreEmitDiagnostics(program, file));
process.stdout.write(ts.formatDiagnostics([...errors, ...found], ts.createCompilerHost(options)));
