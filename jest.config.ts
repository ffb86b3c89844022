import type { Config } from "jest";

// The tests load dist/, which is what users get, so `npm test` builds first.
const common: Config = {
  testEnvironment: "node",
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/(dist|runtime)/", "<rootDir>/test/generated/"],
  modulePathIgnorePatterns: ["<rootDir>/(bench|fixtures|playground|test/toolchains/cases)/"],
};

const config: Config = {
  testTimeout: 600_000,
  maxConcurrency: 3,
  maxWorkers: "100%",
  projects: [
    { ...common, displayName: "core", testMatch: ["<rootDir>/test/*.test.js", "<rootDir>/test/cli/*.test.js"] },
    // These need `npm run setup:engines`, Chromium and the npm registry.
    { ...common, displayName: "engines", testMatch: ["<rootDir>/test/engines/*.test.js"] },
    // This needs `npm run setup:toolchains` and bash.
    {
      ...common,
      displayName: "toolchains",
      globalSetup: "<rootDir>/test/toolchains/install.js",
      testMatch: ["<rootDir>/test/toolchains/*.test.js"],
    },
    // This needs Wine and `npm run setup:windows`.
    {
      ...common,
      displayName: "windows",
      globalSetup: "<rootDir>/test/windows/boot.js",
      testMatch: ["<rootDir>/test/windows/*.test.js"],
    },
    // This needs `npm run playground:build`, `npm run setup:engines`, Chromium and Firefox.
    { ...common, displayName: "playground", testMatch: ["<rootDir>/test/playground/*.test.js"] },
  ],
};

export default config;
