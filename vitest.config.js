import { configDefaults, defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{js,ts}"],
    exclude: [...configDefaults.exclude, "test/frameworks/**"],
    reporters: ["default", ...(process.env.FORBID_SKIPS ? ["./test/support/forbid-skips.js"] : [])],
    globalSetup: "test/support/install.js",
    // Most tests start real compilers, so the limit only has to catch a hang.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
  },
});
