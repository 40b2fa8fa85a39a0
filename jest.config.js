export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.{js,ts}"],
  testPathIgnorePatterns: ["/test/browser/", "/test/install/", "/test/shared/"],
  setupFiles: ["<rootDir>/test/support/seedProperties.js"],
  testTimeout: 120_000,
  extensionsToTreatAsEsm: [".ts", ".tsx"],
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  transform: { "\\.tsx?$": ["@swc/jest", { jsc: { target: "es2022" } }] },
};
