import { suiteConfig } from "../../jest.config.js";

export default { ...suiteConfig("shared"), rootDir: "../..", maxWorkers: 1 };
