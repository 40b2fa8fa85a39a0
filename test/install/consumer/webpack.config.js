export default {
  mode: "production",
  entry: { readmePage: "./readmePage.js", workersPage: "./workersPage.js" },
  performance: false,
  // Minifying Babylon.js would take most of the test's time.
  optimization: { minimize: false },
};
