import { fileURLToPath } from "node:url";
import base from "../../vitest.config.js";

export default {
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    ...base({ mode: "test" }).test,
    include: ["test/frameworks/*.test.js"],
    exclude: [],
    globalSetup: "test/frameworks/support/install.js",
    testTimeout: 400_000,
  },
};
