// Node's loader takes what it knows of a file from the file's tree, and never from a comment or a string.
import { expect, test } from "vitest";
import { Project } from "../support/project.js";

const COUNTER = "export let n = 0; export const add = () => n++;";
const READS_COUNTER = 'import { add, n } from "./file.ts"; add(); console.log(n);';
const IMPORTS = 'import "./file.ts";';
const NAMES_FORMAT = 'console.log(typeof require === "function" ? "commonjs" : "module");';

test.concurrent.for([
  ["a comment does not make a file CommonJS", `// The state of this module.\n${COUNTER}`, READS_COUNTER, "1"],
  ["nor does a variable named `module`", `const module = { a: 1 }; module.a++; ${COUNTER}`, READS_COUNTER, "1"],
  [
    "a comment does not keep a file a module",
    `// No export let here.\nexport {}; ${NAMES_FORMAT}`,
    IMPORTS,
    "commonjs",
  ],
  [
    "a comment does not hide an import",
    `import { /* late */ a } from "./waits.ts"; a; ${NAMES_FORMAT}`,
    IMPORTS,
    "module",
  ],
  [
    "a string does not make a file strict",
    "`\nimport x`; console.log((function (this: unknown) { return typeof this; })());",
    IMPORTS,
    "object",
  ],
  [
    "an indented export does",
    "  export const a = 1; console.log((function (this: unknown) { return typeof this; })());",
    IMPORTS,
    "undefined",
  ],
  [
    "a comment does not cost a function its name, and a string stays as it is",
    "// f2\nconst f = 1; { const f = () => 2; console.log(f.name, `\n__name(`.trim()); } f;",
    IMPORTS,
    "f __name(",
  ],
])("%s", async ([, file, main, printed]) => {
  const waits = "export const a = await 1;";
  const project = new Project({ "package.json": {}, "file.ts": file, "waits.ts": waits, "main.mjs": main });
  expect(await project.cli(["run", "main.mjs"])).toEqual({ status: 0, stdout: `${printed}\n`, stderr: "" });
});
