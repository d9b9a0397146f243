import { beforeAll, expect, test } from "vitest";
import { addCases, errorCases, outputOf, runCases } from "../support/conformance.js";
import { NEWER_NODE, Project } from "../support/project.js";
import { PLACES, THROWING } from "../support/throwing.js";

/** Compiles every script beside its source, and prints the errors by file. */
const BUILD = String.raw`
  import { readdirSync, writeFileSync } from "node:fs";
  import { transformFileSync, version } from "@babel/core";
  import { transformSync } from "esbuild";

  const errors = {};
  for (const file of readdirSync("src", { recursive: true })) {
    if (!/\.[cm]?[jt]sx?$/.test(file) || file.includes("node_modules")) continue;
    try {
      let { code } = transformFileSync("src/" + file, {
        presets: ["@babel/preset-typescript"],
        plugins: ["ts-refinements/babel"],
        parserOpts: { plugins: ["decorators"] },
        sourceType: file.endsWith(".cjs") ? "script" : "module",
        sourceMaps: "inline",
      });
      // Node cannot run decorators.
      if (/^\s*(export\s+)?@[\w(]/m.test(code)) ({ code } = transformSync(code, { target: "node20" }));
      writeFileSync("src/" + file.replace(/\.([cm]?)tsx?$/, ".$1js"), code);
    } catch (error) {
      errors[file] = error.message;
    }
  }
  console.log(JSON.stringify({ version, errors }));`;

const babel = ["@babel/core", "@babel/preset-typescript"].map((name) => [
  name,
  `test/newer-tools/node_modules/${name}`,
]);
const throwing = Object.entries(THROWING).map(([file, text]) => [`src/throwing/${file}`, text]);
const project = new Project({ "build.js": BUILD, ...Object.fromEntries(throwing) }, [...babel, "esbuild"]);
addCases(project, [...runCases, ...errorCases]);

let errors;
beforeAll(async () => {
  if (!NEWER_NODE) return;
  const { stdout, stderr } = await project.node(["build.js"], { node: NEWER_NODE });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout).version).toMatch(/^8\./);
  errors = Object.entries(JSON.parse(stdout).errors);
});
const errorsIn = (name) => errors.filter(([file]) => file.startsWith(`${name}/`)).map(([, message]) => message);

test.skipIf(!NEWER_NODE).each(runCases)("$name", async ({ name, entry, expected }) => {
  expect(errorsIn(name)).toEqual([]);
  expect(await outputOf(project.path(`src/${name}/${entry.replace(/\.([cm]?)tsx?$/, ".$1js")}`))).toBe(expected);
});

test.skipIf(!NEWER_NODE).each(errorCases)("$name", ({ name, error }) => {
  expect(errorsIn(name).join("\n")).toMatch(new RegExp(`${error.place}:\\d+ ${error.code}: `));
});

test.skipIf(!NEWER_NODE)("a stack trace points at the source's line and column", async () => {
  const { stderr } = await project.node(["--enable-source-maps", "src/throwing/src/main.js"], { node: NEWER_NODE });
  for (const place of PLACES) expect(stderr).toContain(place);
});
