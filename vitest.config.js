import { configDefaults, defineConfig } from "vitest/config";

// To stay quick, `npm test` leaves these files to `npm run test:long`, and with them some versions of TypeScript.
const LONG = [
  "test/check/real-code.test.js",
  "test/cli/{init-lookup,like-node}.test.js",
  "test/check/hints.test.js",
  "test/editor/{discovery,refactorings}.test.js",
  "test/first-steps.test.js",
  "test/hosts/{babel-8,splitting,ts-patch}.test.js",
  "test/library/declarations.test.js",
  "test/playground/playground.test.js",
  "test/typescript/{incremental,never-stale}.test.js",
];
const BY_VERSION = [
  "test/check/{conformance,packages}.test.js",
  "test/editor/{additions,editor,lsp}.test.js",
  "test/hosts/ts-patch-conformance.test.js",
  "test/typescript/{build,tsc}.test.js",
];

// These need neither the packed package nor its declarations, so they run on the source.
const CORE = [
  "test/{emit,parse,resolve,runtime,scope,sites}/**/*.test.js",
  "test/fixtures.test.js",
  "test/properties/{expressions,lookup,mutations,receivers,routes,supplied}.test.js",
];

export default defineConfig(({ mode }) => {
  // Most tests start real compilers, so the limits only have to catch a hang.
  const common = { testTimeout: 180_000, hookTimeout: 300_000, maxWorkers: 2 };
  const core = {
    ...common,
    name: "core",
    include: CORE,
    // The limits are reached only with megabytes of source.
    exclude: mode === "quick" ? ["test/parse/limits.test.js"] : [],
    // The files share the compiler that a worker has loaded and warmed up.
    isolate: false,
    globalSetup: "test/support/link-source.js",
  };
  const packed = {
    ...common,
    name: "packed",
    include: mode === "long" ? [...LONG, ...BY_VERSION] : ["test/**/*.test.{js,ts}"],
    exclude: [...configDefaults.exclude, "test/{frameworks,windows}/**", ...CORE, ...(mode === "long" ? [] : LONG)],
    globalSetup: "test/support/install.js",
  };
  return {
    test: {
      projects: ({ quick: [core], long: [packed] }[mode] ?? [core, packed]).map((test) => ({ mode, test })),
      reporters: ["default", ...(process.env.FORBID_SKIPS ? ["./test/support/forbid-skips.js"] : [])],
      // A fixture's output that is missing fails the test. Only `npm run fixtures` writes one.
      update: "none",
      // The tests load the package through Node, so Vitest does not see that they depend on these.
      forceRerunTriggers: [`${import.meta.dirname.replaceAll("\\", "/")}/{runtime,transformer,fixtures}/**`],
    },
  };
});
