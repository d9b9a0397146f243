// Random routes from a refinement to a `using`. The compiler must arrive at the refinement that the program does.
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { requireFromProject, transform } from "../support/evaluate.js";
import { Project } from "../support/project.js";
import { settings } from "./settings.js";

// Each step names the value `from` anew, beside a `Wrong` one: in declarations, or in a module and an import of it.
const DECLARATIONS = {
  constant: (n, from) => [`const ${n} = ${from} as typeof ${from};`, n],
  object: (n, from) => [`const ${n} = { a: Wrong, ...{ a: ${from} }, b: Wrong };`, `${n}.a`],
  staticField: (n, from) => [`class ${n} { static a = ${from}; a = Wrong; }`, `${n}.a`],
  namespace: (n, from) => [`namespace ${n}.inner { export const a = ${from}; }`, `${n}.inner.a`],
  merged: (n, from) => [
    `namespace ${n} { export const b = ${from}; } namespace ${n} { export const a = b; } namespace ${n} { const a = Wrong; }`,
    `${n}.a`,
  ],
  mergedWithClass: (n, from) => [`class ${n} {} namespace ${n} { export const a = ${from}; }`, `${n}.a`],
  mergedWithFunction: (n, from) => [`function ${n}() {} namespace ${n} { export const a = ${from}; }`, `${n}.a`],
  group: (n, from) => [`const ${n} = refinement(${from});`, n],
};
const MODULES = {
  named: (n, from) => [`export const a = ${from};`, `import { a as ${n} } from`, n],
  default: (n, from) => [`export default ${from};`, `import ${n} from`, n],
  star: (n, from) => [`export const a = ${from};`, `import * as ${n} from`, `${n}.a`],
};
const HEAD = 'import { refine, refinement } from "ts-refinements"; const Wrong = refine(String, { wrong() {} });\n';

function filesFor(steps) {
  const files = {};
  let [text, from] = ['const First = refine(String, { right() { return "reached"; } });', "First"];
  steps.forEach(({ kind, hasBarrel }, index) => {
    const name = `N${index}`;
    if (kind in DECLARATIONS) {
      const [declaration, path] = DECLARATIONS[kind](name, from);
      [text, from] = [`${text}\n${declaration}`, path];
      return;
    }
    const [exported, imported, path] = MODULES[kind](name, from);
    files[`${name}.ts`] = `${HEAD}${text}\n${exported}`;
    files[`${name}-barrel.ts`] = `export ${kind === "default" ? "{ default }" : "*"} from "./${name}.js";`;
    [text, from] = [`${imported} "./${name}${hasBarrel ? "-barrel" : ""}.js";`, path];
  });
  return { ...files, "main.ts": `${HEAD}${text}\nusing ${from};\nexport const result = "".right();` };
}

const project = new Project();

const transpile = (code, compilerOptions) => ts.transpileModule(code, { compilerOptions }).outputText;

/** Compiles the files in order and runs them. With `built`, each is read by the next as `tsc` would publish it. */
function run(files, built) {
  const [readable, modules] = [{}, {}];
  const resolve = (specifier) =>
    specifier[0] === "." ? project.path(built ? specifier : specifier.replace(/js$/, "ts")) : undefined;
  const require = (specifier) => (specifier[0] === "." ? modules[resolve(specifier)] : requireFromProject(specifier));

  for (const [name, source] of Object.entries(files)) {
    const options = { filename: project.path(name), resolve, readFile: (path) => readable[path] };
    const code = transform(source, options)?.code ?? source;
    const path = resolve(`./${name.replace(/ts$/, "js")}`);
    readable[path] = built ? transpile(code, built) : source;
    new Function("require", "exports", transpile(code, { module: "commonjs" }))(require, (modules[path] = {}));
  }
  return modules[resolve("./main.js")].result;
}

test("an operand is followed along any route, in source and in compiled JavaScript", () => {
  const kind = fc.constantFrom(...Object.keys(DECLARATIONS), ...Object.keys(MODULES));
  const routes = fc.array(fc.record({ kind, hasBarrel: fc.boolean() }), { minLength: 1, maxLength: 6 });
  const builds = fc.record({
    module: fc.constantFrom("commonjs", "esnext"),
    target: fc.constantFrom("es2020", "es2022"),
  });
  const isFollowed = fc.property(routes, fc.option(builds, { freq: 2 }), (steps, built) => {
    expect(run(filesFor(steps), built)).toBe("reached");
  });
  fc.assert(isFollowed, settings(150));
});
