import { suiteConfig } from "../../jest.config.js";

export default { ...suiteConfig("install"), rootDir: "../..", maxWorkers: 1 };
