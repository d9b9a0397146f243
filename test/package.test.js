import { readFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { expect, inject, test } from "vitest";
import { execute, Project, ROOT } from "./support/project.js";

test("publint finds nothing", async () => {
  const { messages } = await publint({ pkgDir: inject("installed"), pack: false, level: "warning" });
  expect(messages).toEqual([]);
});

test("are-the-types-wrong finds nothing", async () => {
  const attw = join(ROOT, "node_modules/@arethetypeswrong/cli/dist/index.js");
  const { status, stdout } = await execute(process.execPath, [attw, "--no-definitely-typed", inject("tarball")]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("No problems found")]);
});

test("the run-time entries load by require with no ES module, as they must inside Jest", async () => {
  const entries = ["", "/runtime", "/node", "/quant", "/library/string"].map((entry) => `ts-refinements${entry}`);
  const project = new Project({
    "main.cjs": `console.log(${JSON.stringify(entries)}.every((entry) => Object.keys(require(entry)).length > 0));`,
  });
  expect(await project.node(["--no-experimental-require-module", "main.cjs"])).toMatchObject({
    stdout: "true\n",
    stderr: "",
  });
});

test("the demonstration shows the source, what it becomes, and the answer", async () => {
  const { stdout } = await execute(process.execPath, [join(ROOT, "scripts/demo.js")]);
  expect(stdout).toMatch(
    /using Rows;[^]*(__equal2)\(row, b\[i\]\)[^]*function \1\(x, y\).*Rows\.op\.equal\(x, y\)[^]*alone: 0\n.*inside Array: 2\n.*still false\n/,
  );
});

test.each(["", "bench/", "test/newer-tools/", "test/packages/", "test/frameworks/"])(
  "%spackage-lock.json names no registry",
  (folder) => {
    expect(readFileSync(join(ROOT, `${folder}package-lock.json`), "utf8")).not.toContain('"resolved"');
  },
);
