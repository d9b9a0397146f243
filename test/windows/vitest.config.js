import frameworks from "../frameworks/vitest.config.js";

export default {
  ...frameworks,
  test: {
    ...frameworks.test,
    name: "windows",
    include: ["test/windows/*.test.js"],
    globalSetup: "test/windows/support/install.js",
  },
};
