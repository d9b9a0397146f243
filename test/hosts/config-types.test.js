import { expect, test } from "vitest";
import { Project } from "../support/project.js";

const USES = {
  vite: ['import type { UserConfig as Config } from "vite";', "{ plugins: [refinements({ include: /a/ })] }"],
  rollup: ['import type { RollupOptions as Config } from "rollup";', '{ plugins: [refinements({ exclude: ["a"] })] }'],
  rolldown: ['import type { RolldownOptions as Config } from "rolldown";', "{ plugins: [refinements()] }"],
  esbuild: ['import type { BuildOptions as Config } from "esbuild";', "{ plugins: [refinements()] }"],
  webpack: ['import type { Configuration as Config } from "webpack";', "{ plugins: [refinements()] }"],
  rspack: ['import type { Configuration as Config } from "@rspack/core";', "{ plugins: [refinements()] }"],
  prettier: ['import type { Config } from "prettier";', "{ plugins: [refinements] }"],
  eslint: ['import type { Linter } from "eslint"; type Config = Linter.Config[];', "[refinements, ...refinements]"],
};

test("each plugin fits the type of its tool's configuration", async () => {
  const files = Object.entries(USES).map(([entry, [types, config]]) => [
    `${entry}.ts`,
    `${types}\nimport refinements from "ts-refinements/${entry}";\nexport const config: Config = ${config};
    // @ts-expect-error -- were the tool's types not found, the plugin would be anything
    export const wrong: number = typeof refinements === "function" ? refinements() : refinements;`,
  ]);
  // With links kept, the package finds its peers in the project, as it does when it is installed.
  const project = new Project(
    {
      ...Object.fromEntries(files),
      "tsconfig.json": {
        compilerOptions: {
          module: "nodenext",
          strict: true,
          skipLibCheck: true,
          noEmit: true,
          types: [],
          preserveSymlinks: true,
        },
      },
    },
    [
      "vite",
      "rollup",
      "rolldown",
      "esbuild",
      "webpack",
      "@rspack/core",
      "prettier",
      "eslint",
      "@eslint/core",
      "typescript",
    ],
  );
  expect(await project.node(["node_modules/typescript/bin/tsc"])).toEqual({ status: 0, stdout: "", stderr: "" });
});
