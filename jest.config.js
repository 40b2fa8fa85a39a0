import { entries } from "./scripts/build/entries.js";

/** Folders of test/ that need more than Node, each run by its own script in package.json. */
const SEPARATE_SUITES = ["browser", "install", "shared"];

export function suiteConfig(suite) {
  return {
    roots: [`<rootDir>/test/${suite ?? ""}`],
    testMatch: ["**/*.test.js"],
    testPathIgnorePatterns: suite ? [] : SEPARATE_SUITES.map((name) => `<rootDir>/test/${name}/`),
    setupFiles: ["<rootDir>/test/support/seedProperties.js"],
    testEnvironment: "<rootDir>/test/support/fastGlobalsEnvironment.js",
    testTimeout: 300_000,
    extensionsToTreatAsEsm: [".ts", ".tsx"],
    moduleNameMapper: {
      ...Object.fromEntries(entries.map(({ specifier, source }) => [`^${specifier}$`, source])),
      "^(\\.{1,2}/.*)\\.js$": "$1",
    },
    transform: {
      "\\.tsx?$": ["@swc/jest", { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } }],
    },
  };
}

export default suiteConfig();
