import { modulesConfig, scriptTagConfig, standaloneWorkerConfig } from "./scripts/build/packageConfigs.js";
import { playgroundConfig } from "./scripts/build/playgroundConfig.js";

// `npm run build` makes the first three, in dist/. `npm start` serves the last, and `npm run build:site` puts it in site/.
export default (_, { mode = "production" }) => [
  { name: "modules", ...modulesConfig() },
  { name: "worker", ...standaloneWorkerConfig() },
  { name: "scriptTag", ...scriptTagConfig() },
  { name: "playground", ...playgroundConfig(mode) },
];
