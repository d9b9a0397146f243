// Operands in namespaces that TypeScript merges, in source and as compilers print them.
import { transformSync as esbuild } from "esbuild";
import ts from "typescript";
import { expect, test } from "vitest";
import { outputOf } from "../support/conformance.js";
import { compile, errorOf, runScript, transform } from "../support/evaluate.js";
import { Project } from "../support/project.js";

const HEAD = 'import { refine, refinement } from "ts-refinements";';
const saying = (name) => `refine(String, { ${name}() { return "${name}"; } })`;
const tsc = (module, target) => (code) => ts.transpileModule(code, { compilerOptions: { module, target } }).outputText;
const run = (source) => runScript(tsc("commonjs", "es2022")(compile(`${HEAD} ${source}`, "main.ts")), { exports: {} });

test.each([
  ["another block's export", `namespace A { export const R = ${saying("inner")}; } namespace A { $ }`],
  ["a dotted name", `namespace A { export const R = ${saying("inner")}; } namespace A.B { $ }`],
  [
    "a nested namespace",
    `namespace A.B { export const R = ${saying("inner")}; } namespace A { export namespace B { $ } }`,
  ],
])("inside a namespace, an outer name is shadowed by %s", (_, namespaces) => {
  const use = 'using R; seen = "".inner();';
  expect(run(`let seen; const R = ${saying("outer")}; ${namespaces.replace("$", use)} return seen;`)).toBe("inner");
});

test("what a block does not export is not merged", () => {
  const blocks = `namespace A { const R = ${saying("inner")}; } namespace A { using R; seen = "".outer(); }`;
  expect(run(`let seen; const R = ${saying("outer")}; ${blocks} return seen;`)).toBe("outer");
});

test("a slip is matched against the members of every block", () => {
  const source = `${HEAD} class A {} namespace A { export const Sums = ${saying("a")}; } using A.Sum;`;
  expect(errorOf(source).hint).toBe("Did you mean `A.Sums`?");
});

test.each([
  ["tsc", "module", tsc("esnext", "es2022")],
  ["tsc, CommonJS with lowered fields", "commonjs", tsc("commonjs", "es2017")],
  ["esbuild", "module", (code) => esbuild(code, { loader: "ts" }).code],
  ["esbuild, CommonJS", "commonjs", (code) => esbuild(code, { loader: "ts", format: "cjs", platform: "node" }).code],
])("a package's merged namespaces are read as printed by %s", async (_, type, build) => {
  const source = `${HEAD}
    export class Money { static Field = ${saying("field")}; }
    export namespace Money { export const First = ${saying("first")}; }
    export namespace Money {
      export const Both = refinement(First, ${saying("second")});
      export namespace Deep { export const Third = ${saying("third")}; }
    }`;
  const project = new Project({
    "node_modules/kit/package.json": { name: "kit", type, main: "index.js" },
    "node_modules/kit/index.js": build(compile(source, "kit.ts")),
  });
  const user = `import { Money } from "kit"; using Money.Field, Money.Both, Money.Deep.Third;
    console.log("".field(), "".first(), "".second(), "".third());`;
  project.write({ "main.mjs": transform(user, { filename: project.path("main.mjs") }).code });
  expect(await outputOf(project.path("main.mjs"))).toBe("field first second third\n");
});
