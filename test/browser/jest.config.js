import { suiteConfig } from "../../jest.config.js";

export default { ...suiteConfig("browser"), rootDir: "../..", maxWorkers: 1 };
