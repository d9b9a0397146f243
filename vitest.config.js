import { configDefaults, defineConfig } from "vitest/config";

// To stay quick, `npm test` leaves these files to `npm run test:long`, and with them some versions of TypeScript.
const LONG = [
  "test/check/real-code.test.js",
  "test/cli/like-node.test.js",
  "test/editor/refactorings.test.js",
  "test/hosts/{babel-8,ts-patch}.test.js",
  "test/library/declarations.test.js",
  "test/typescript/incremental.test.js",
];
const BY_VERSION = [
  "test/check/conformance.test.js",
  "test/editor/{editor,lsp}.test.js",
  "test/hosts/ts-patch-conformance.test.js",
  "test/typescript/{build,tsc}.test.js",
];

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === "long" ? [...LONG, ...BY_VERSION] : ["test/**/*.test.{js,ts}"],
    exclude: [...configDefaults.exclude, "test/frameworks/**", ...(mode === "long" ? [] : LONG)],
    reporters: ["default", ...(process.env.FORBID_SKIPS ? ["./test/support/forbid-skips.js"] : [])],
    globalSetup: "test/support/install.js",
    // Most tests start real compilers, so the limit only has to catch a hang.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
  },
}));
