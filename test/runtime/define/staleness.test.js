// A cache that keeps a compiled file although a refinement that it uses has changed.
import { expect, test } from "vitest";
import { outputOf } from "../../support/conformance.js";
import { transform } from "../../support/evaluate.js";
import { Project } from "../../support/project.js";

const define = (members, target = "String") =>
  `import { refine } from "ts-refinements"; export const A = refine(${target}, { ${members} });`;
const user = (specifier) => `import { A } from "${specifier}"; using A; console.log(" x ".trim());`;

/** Compiles `before`, then recompiles only the files in `after`, and runs main.js. */
function runAfterChange(before, after) {
  const project = new Project({ "node_modules/kit/package.json": { name: "kit", type: "module", main: "index.js" } });
  for (const files of [before, after]) {
    project.write(files);
    for (const [name, source] of Object.entries(files)) {
      project.write({ [name]: transform(source, { filename: project.path(name) })?.code ?? source });
    }
  }
  return outputOf(project.path("main.js"));
}

const TRIM = 'trim() { return "refined"; }';

test.each([
  ["gains a member", { "a.js": define("") }, { "a.js": define(TRIM) }, /main\.js is stale.*a\.js.*gained `trim`/],
  ["loses a member", { "a.js": define(TRIM) }, { "a.js": define("") }, /main\.js is stale.*a\.js.*lost `trim`/],
  [
    "is swapped by a barrel",
    { "b.js": define(""), "c.js": define(TRIM), "a.js": 'export * from "./b.js";' },
    { "a.js": 'export * from "./c.js";' },
    /main\.js is stale.*gained `trim`/,
  ],
  [
    "replaces a package's in a barrel",
    { "node_modules/kit/index.js": define(""), "c.js": define(TRIM), "a.js": 'export * from "kit";' },
    { "a.js": 'export * from "./c.js";' },
    /main\.js is stale.*a\.js.*gained `trim`/,
  ],
  [
    "takes its members from a file that gains one",
    { "m.js": "export {};", "a.js": `import * as m from "./m.js"; ${define("...m")}` },
    { "m.js": "export function trim() {}" },
    /a\.js is stale.*m\.js.*gained `trim`/,
  ],
])("a refinement of the same package that %s throws", async (_, before, after, message) => {
  await expect(runAfterChange({ ...before, "main.js": user("./a.js") }, after)).rejects.toThrow(message);
});

test.each([
  ["gains a member", define(""), define(TRIM), "x\n"],
  ["loses a member", define(TRIM), define(""), "x\n"],
  ["changes its target", define(TRIM), define(TRIM, "Number"), "x\n"],
  ["changes a member's body", define("trim() {}"), define(TRIM), "refined\n"],
])("another package's that %s does not, even in a group of this one", async (_, before, after, output) => {
  const group =
    'import { refine, refinement } from "ts-refinements"; import * as kit from "kit"; export const A = refinement(kit.A, refine(Map, { own() {} }));';
  const files = { "node_modules/kit/index.js": before, "a.js": group, "main.js": user("./a.js") };
  expect(await runAfterChange(files, { "node_modules/kit/index.js": after })).toBe(output);
});
