import { fileURLToPath } from "node:url";
import base from "../../vitest.config.js";

const { projects, reporters } = base({ mode: "long" }).test;

export default {
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    ...projects[0].test,
    name: "frameworks",
    reporters,
    include: ["test/frameworks/*.test.js"],
    exclude: [],
    globalSetup: "test/frameworks/support/install.js",
    testTimeout: 400_000,
  },
};
