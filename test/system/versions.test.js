// The package installs beside any version of a tool, and refuses one that is too old when that tool loads it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Project, ROOT } from "../support/project.js";

test("every peer is optional, in any version", () => {
  const { peerDependencies, peerDependenciesMeta } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const peers = Object.entries(peerDependencies).map(
    ([name, range]) => `${range} ${peerDependenciesMeta[name].optional}`,
  );
  expect(new Set(peers)).toEqual(new Set(["* true"]));
});

test.concurrent.each([
  ["prettier", "2.8.8", "3", 'require("ts-refinements/prettier").parsers.babel'],
  ["eslint", "8.57.1", "9", 'require("ts-refinements/eslint")'],
  ["next", "14.2.0", "15", 'require("ts-refinements/next")({})'],
  ["@babel/core", "7.9.6", "7.22", 'require("ts-refinements/babel")({ version: "7.9.6" })'],
])("%s %s is refused", async (name, version, oldest, use) => {
  const project = new Project({ [`node_modules/${name}/package.json`]: { name, version }, "main.cjs": use });
  expect((await project.node(["main.cjs"], { env: { NODE_PATH: "" } })).stderr).toContain(
    `${name} ${version} is installed, and the plugin needs ${oldest} or later.\nhint: Run \`npm install --save-dev ${name}@latest\`.`,
  );
});
