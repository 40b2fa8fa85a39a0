import { suiteConfig } from "../../jest.config.js";

export default {
  ...suiteConfig("install"),
  rootDir: "../..",
  maxWorkers: 1,
  testTimeout: 600_000,
  globalSetup: "<rootDir>/test/install/packTarball.js",
  globalTeardown: "<rootDir>/test/install/removeProjects.js",
};
