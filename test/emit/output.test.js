import { readFileSync } from "node:fs";
import { join } from "node:path";
import { eachMapping, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { runCases } from "../support/conformance.js";
import { compile, evaluate, transform } from "../support/evaluate.js";
import { Project } from "../support/project.js";

const linesOf = (text) => text.split(/\r\n|[\n\r\u2028\u2029]/);
const compileCase = ({ folder, entry }) => {
  const source = readFileSync(join(folder, entry), "utf8");
  return { source, ...transform(source, { filename: join(folder, entry) }) };
};
const selfContained = runCases.filter(({ name }) => !/package|third-party/.test(name));

test("the words of the source keep their lines, and map to their own columns", () => {
  let words = 0;
  for (const { source, code, map } of selfContained.map(compileCase).filter(({ map }) => map)) {
    const [before, after] = [linesOf(source), linesOf(code)];
    eachMapping(new TraceMap(map), ({ generatedLine, generatedColumn, originalLine, originalColumn }) => {
      if (originalLine === null) return;

      const [word] =
        /^(console|log|const|return|function)\b/.exec(after[generatedLine - 1].slice(generatedColumn)) ?? [];
      if (word && ++words)
        expect([originalLine, before[originalLine - 1].startsWith(word, originalColumn)]).toEqual([
          generatedLine,
          true,
        ]);
    });
  }
  expect(words).toBeGreaterThan(500);
});

test("a dispatcher's call maps to the method's name or to the operator", () => {
  const source = "using Refinements.String, Refinements.RubyArray;\nlist + text\n  .up().down();";
  const { code, map } = transform(source, { filename: "main.ts" });
  const placeOf = (text) => {
    const line = linesOf(code).findIndex((each) => each.includes(text));
    const place = originalPositionFor(new TraceMap(map), { line: line + 1, column: linesOf(code)[line].indexOf(text) });
    return [place.line, place.column];
  };
  expect(["__add(", "__String.up(", "__String.down(", "import "].map(placeOf)).toEqual([
    [2, 5],
    [3, 3],
    [3, 8],
    [null, null],
  ]);
});

test("the same bytes come out in two folders", () => {
  const files = { "src/a.ts": 'import { refine } from "ts-refinements"; export const A = refine(String, { a() {} });' };
  const [first, second] = [new Project(files), new Project(files)].map((project) => {
    const { code, map } = transform('import { A } from "./a.js"; using A; "".a();', {
      filename: project.path("src/main.ts"),
    });
    return JSON.stringify({ code, map });
  });
  expect(first).toBe(second);
  expect(first).toContain("src/a.ts");
});

test.each(['"', "'", "`${1}`", "*/", "\n", "\u2028", "\\", "</script>", "$&", "a b", "", "1", "function"])(
  "the key %j stays text",
  (key) => {
    const text = JSON.stringify(key);
    const source = `const R = refinement(refine(String, { ${text}() { return [super[${text}]?.()]; } }), refine(Number, { get ${text}() { return 2; }, set ${text}(v) {} }));
    const all = { ${text}: R }; { const on = true; using on && all[${text}]; return [""[${text}](), (0)[${text}], (0)[${text}]++]; }`;
    expect(evaluate(source)).toEqual([[undefined], 2, 2]);
  },
);

test("a path stays text", () => {
  const folder = 'a "b" `c` *';
  const project = new Project({
    [`${folder}/\n.ts`]: 'import { refine } from "ts-refinements"; export default refine(String, { a() {} });',
  });
  const { code } = transform(`import A from ${JSON.stringify(`./${folder}/\n.ts`)}; using A;`, {
    filename: project.path("main.ts"),
  });
  expect(code).toContain(`["main.ts", ${JSON.stringify(`${folder}/\n.ts`)}]`);
});

describe("the runtime's import", () => {
  const firstLine = (source, filename) =>
    compile(`${source} using Refinements.String; "".up();`, filename).trim().split("\n")[0];

  test("goes after a shebang and directives", () => {
    expect(compile('#!/bin/sh\n"use client"\nusing Refinements.String; "".up();', "main.tsx")).toMatch(
      /^#!\/bin\/sh\n"use client"\nimport /,
    );
  });

  test.each([
    ["main.cts", "", /^const __String = require/],
    ["main.cjs", "", /^const __String = require/],
    ["main.cts", 'import "a";', /^import /],
    ["main.js", "", /^import /],
  ])("in %s with %j", (filename, source, expected) => expect(firstLine(source, filename)).toMatch(expected));

  test("keeps an import that only `using` mentions", () => {
    const project = new Project({
      "node_modules/kit/index.js": 'exports.A = require("ts-refinements").refine(String, {});',
    });
    expect(transform('import { A } from "kit"; using A;', { filename: project.path("main.ts") }).code).toContain(
      "() => A",
    );
  });
});

test("a bundle holds the one library method that is called, and nothing of Node's", async () => {
  const source = "using Refinements.String, Refinements.Array; console.log(document.title.squish());";
  const project = new Project({ "main.js": compile(source, "main.js") });
  const { outputFiles } = await build({
    entryPoints: [project.path("main.js")],
    bundle: true,
    write: false,
    platform: "browser",
  });
  expect(outputFiles[0].text).toContain("function squish(");
  expect(outputFiles[0].text).not.toMatch(/titleize|pluck|node:|process\b/);
});

describe("a file's text alone decides nothing", () => {
  const project = new Project({ "package.json": {} });
  const compiled = (source, filename = "main.ts") =>
    transform(`${source}\nusing Refinements.String; "".up();`, { filename: project.path(filename) }).code;

  test.each([
    "// Prints the list of exports.\n",
    'const help = "require(x) or module.exports";',
    "const exports = { a: 1 }; exports.a;",
    "function load(require) { require('a'); }",
    "const options = { module: 1 }; options.module; options.require('a');",
    "const isNode = typeof require === 'function';",
    "interface Loader { require(name: string): unknown }",
  ])("%j is no sign of CommonJS", (source) => expect(compiled(source)).toContain("import * as"));

  test.each([
    'require /* lazily */ ("a");',
    'module["exports"] = 1;',
    "Object.assign(exports, {});",
    "const { a } = { a: __dirname };",
    'import a = require("a");',
    "export = 1;",
  ])("%j is a sign of CommonJS", (source) => expect(compiled(source)).not.toContain("import * as"));

  test.each([
    ['const crane = { hoisted: (f) => f() }; crane.hoisted(() => "a".up());', false],
    ['const vi = { hoisted: (f) => f() }; vi.hoisted(() => "a".up());', false],
    ['import { vi } from "./editors.js"; vi.hoisted(() => "a".up());', false],
    ['server.mock("a", () => "a".up());', false],
    ['import { vi } from "vitest"; vi.hoisted(() => "a".up());', true],
    ['vi.mock("a", () => "a".up());', true],
    ['jest.unmock("a").mock("b", () => "a".up());', true],
  ])("%s is a test runner's: %s", (call, isHoisted) => {
    expect(compiled(`using Refinements.String; ${call}`, "main.mjs").includes("mock__")).toBe(isHoisted);
  });
});
