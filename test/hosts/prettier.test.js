import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import * as prettier from "prettier";
import { describe, expect, test } from "vitest";
import { addCases, runCases } from "../support/conformance.js";
import { Project } from "../support/project.js";

const project = new Project({}, ["prettier"]);
addCases(project, runCases);
const require = createRequire(project.path("main.js"));
const plugins = [require("ts-refinements/prettier")];
const format = (source, options) => prettier.format(source, { plugins, parser: "typescript", ...options });

describe.each(["typescript", "babel", "babel-ts", "babel-flow", "flow", "acorn", "espree", "meriyah"])(
  "%s",
  (parser) => {
    test.each([
      ["using   A ,B.C\n[1].map( f )", "using A, B.C;\n[1].map(f);\n"],
      ["using flag&&A;using  on?A:B ;", "using flag && A;\nusing on ? A : B;\n"],
      ["using mode=='x'&&A", 'using mode == "x" && A;\n'],
      ["if(on)using A\nelse using B", "if (on) using A;\nelse using B;\n"],
      [
        "class C{using A,B;x=1\nusing on&&D\nm(){using E}}",
        "class C {\n  using A, B;\n  x = 1;\n  using on && D;\n  m() {\n    using E;\n  }\n}\n",
      ],
      ["using (a||b)&&A", "using (a || b) && A;\n"],
      ["using (a&&b)||c?A:B", "using (a && b) || c ? A : B;\n"],
      ["using a&&b||c?A:B", "using a&&b||c?A:B;\n"],
      ["class C{using a ?? b ? A : B}", "class C {\n  using a ?? b ? A : B;\n}\n"],
      ["async function f(){using await g() && A}", "async function f() {\n  using await g() && A;\n}\n"],
      ["// above\nusing A /* one */ , B // after\n\n\nf( )", "// above\nusing A /* one */, B; // after\n\nf();\n"],
      ["// prettier-ignore\nusing   A ,B;\nf( )", "// prettier-ignore\nusing   A ,B;\nf();\n"],
      ["f( `\nusing  A;\n` );using( A )", "f(`\nusing  A;\n`);\nusing(A);\n"],
    ])("formats %j", async (source, expected) => {
      expect(await format(source, { parser })).toBe(expected);
      expect(await format(expected, { parser })).toBe(expected);
    });
  },
);

test("follows the options, and breaks a long list", async () => {
  expect(await format("using Alpha, Beta, Gamma;\n(f || g)();", { semi: false, printWidth: 16 })).toBe(
    "using Alpha,\n  Beta,\n  Gamma\n;(f || g)()\n",
  );
});

test("keeps resource management, and formats code in Markdown", async () => {
  expect(await format("using A\nusing  file=open()")).toBe("using A;\nusing file = open();\n");
  expect(await format("```ts\nusing  A\n```", { parser: "markdown" })).toBe("```ts\nusing A;\n```\n");
});

test("reports a syntax error at its place, and not at the `using` above it", async () => {
  await expect(format("using A;\nconst = 1;", { parser: "babel" })).rejects.toThrow(/\(2:7\)/);
});

describe.each([{}, { semi: false, printWidth: 30 }])("with %j", (options) => {
  test("every case is refined as before", async () => {
    const { transform } = require("ts-refinements/compiler");
    const helpersIn = (source, filename) =>
      transform(source, { filename })
        ?.code.match(/\b__\w+/g)
        ?.sort();

    for (const { name } of runCases) {
      for (const file of readdirSync(project.path(`src/${name}`)).filter((each) => /\.[cm]?[jt]sx?$/.test(each))) {
        const [source, filepath] = [project.read(`src/${name}/${file}`), project.path(`src/${name}/${file}`)];
        const formatted = await format(source, {
          ...options,
          filepath,
          parser: /ts$/.test(file) ? "babel-ts" : undefined,
        });
        expect(new Set(helpersIn(formatted, filepath)), filepath).toEqual(new Set(helpersIn(source, filepath)));
      }
    }
  });
});

test("the command finds the plugin by name", async () => {
  project.write({ ".prettierrc": { plugins: ["ts-refinements/prettier"] }, "a.tsx": "using  A\nconst a=<b/>" });
  expect(await project.node(["node_modules/prettier/bin/prettier.cjs", "a.tsx"])).toEqual({
    status: 0,
    stdout: "using A;\nconst a = <b />;\n",
    stderr: "",
  });
});

test("the plugin before it still works, but rewrites only the text of a file with no statement", async () => {
  const { typescript } = (await import("prettier/plugins/typescript")).parsers;
  const parse = (text, options) => typescript.parse(text.replace("one", "two"), options);
  const other = { parsers: { typescript: { ...typescript, parse, preprocess: (text) => `// seen\n${text}` } } };
  const options = { plugins: [other, ...plugins] };
  expect(await format("one( )", options)).toBe("// seen\ntwo();\n");
  expect(await format("using  A\none( )", options)).toBe("using A;\ntwo();\n");
});
