// `ts-refinements-runtime`, from its tarball: a library is built against it, and its users have no compiler.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { beforeAll, expect, inject, test } from "vitest";
import { BUNDLERS } from "./support/bundlers.js";
import { Project, ROOT } from "./support/project.js";

const NAME = "ts-refinements-runtime";
const store = new Project({}, ["picomatch"]);
const installed = store.path(`node_modules/${NAME}`);
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

const compilerOptions = { module: "nodenext", target: "es2022", strict: true, types: [], lib: ["es2023", "dom"] };
const LIBRARY = {
  "package.json": { name: "kit", type: "module", exports: "./dist/index.js", dependencies: { [NAME]: "*" } },
  "tsconfig.json": { compilerOptions: { ...compilerOptions, declaration: true, rootDir: "src", outDir: "dist" } },
  "src/index.ts": `import { refine, refinement, Refinements as Library } from "${NAME}";
    export class Money { constructor(readonly cents: number) {} }
    export const Sums = refinement(
      refine(Money, { "+"(other: Money) { return new Money(this.cents + other.cents); }, self() { return this; } }),
      refine.pair(Money, Number, { "*"(factor) { return new Money(this.cents * factor); } }),
    );
    export const Words = Library.String;
    using Sums, Refinements.String;
    export const label = (money: Money) => (" " + (money + money * 2).cents + "  cents").squish();`,
};

function withRuntime(files, tools) {
  const project = new Project(files, tools);
  project.link(NAME, installed);
  return project;
}

let library;
beforeAll(async () => {
  store.remove("node_modules/ts-refinements");
  const tarball = execFileSync(process.execPath, [join(ROOT, "scripts/pack-runtime.js"), store.root], {
    encoding: "utf8",
  });
  mkdirSync(installed);
  execFileSync("tar", ["-xzf", tarball.trim(), "-C", installed, "--strip-components=1"]);
  library = withRuntime(LIBRARY, ["typescript"]);
  expect(await library.cli(["tsc"])).toEqual({ status: 0, stdout: "", stderr: "" });
});

function consumer(files) {
  const project = withRuntime(
    { "tsconfig.json": { compilerOptions: { ...compilerOptions, noEmit: true }, files: ["main.ts"] }, ...files },
    ["typescript"],
  );
  project.write({ "node_modules/kit/package.json": LIBRARY["package.json"] });
  project.copy(library.path("dist"), "node_modules/kit/dist");
  return project;
}

test("it has one dependency, the compiler's version, and takes less than 3 MB in blocks of 4 kB", async () => {
  const { dependencies, version } = manifestOf(installed);
  expect([Object.keys(dependencies), version]).toEqual([["picomatch"], manifestOf(inject("installed")).version]);
  const sizes = [installed, join(ROOT, "node_modules/picomatch")].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => statSync(join(folder, file)).size),
  );
  expect(sizes.reduce((sum, size) => sum + Math.ceil(size / 4096) * 4096, 0)).toBeLessThan(3_000_000);
  expect((await publint({ pkgDir: installed, pack: false, level: "error" })).messages).toEqual([]);
});

test.each([
  ["import", "main.mjs"],
  ["require", "main.cjs"],
])("each run-time entry has the same exports under both names, by %s", async (load, file) => {
  const released = Object.keys(JSON.parse(readFileSync(join(ROOT, "fixtures/library/entries.json"), "utf8")));
  const subpaths = [
    "",
    "/runtime",
    "/node",
    "/quant",
    ...[...released, "dispatchers/String"].map((each) => `/library/${each}`),
  ];
  const project = withRuntime({
    [file]: `Promise.all(${JSON.stringify(subpaths)}.map((subpath) => ${load}(process.argv[2] + subpath)))
      .then((modules) => console.log(JSON.stringify(modules.map(Object.keys))));`,
  });
  const exportsOf = (name) => project.node(["--no-experimental-require-module", file, name]);
  expect(await exportsOf(NAME)).toEqual({ status: 0, stdout: (await exportsOf("ts-refinements")).stdout, stderr: "" });
});

test("a library's code and declarations name only the small package", () => {
  for (const file of ["dist/index.js", "dist/index.d.ts"]) {
    expect(new Set(library.read(file).match(/(?<=")ts-refinements[\w-]*/g)), file).toEqual(new Set([NAME]));
  }
});

test("a user without the compiler runs the library, and checks its types", async () => {
  const main = 'import { label, Money } from "kit"; console.log(label(new Money(1)));';
  const project = consumer({ "main.js": main, "main.ts": `${main} const wrong: number = label(new Money(1));` });
  project.remove("node_modules/ts-refinements");
  expect(await project.node(["main.js"])).toEqual({ status: 0, stdout: "3 cents\n", stderr: "" });
  const { stdout } = await project.node(["node_modules/typescript/bin/tsc"]);
  expect(stdout).toMatch(/^main.ts.*TS2322: Type 'string' is not assignable to type 'number'.\n$/);
});

test("a user with the compiler says `using`, and groups the library's refinements with its own", async () => {
  const project = consumer({
    "main.ts": `import { refine, refinement } from "ts-refinements"; import { Money, Sums, Words } from "kit";
      const All = refinement(Sums, refine(Money, { "-"(other: Money) { return this.cents - other.cents; } }));
      using All, Words;
      const rest: number = (new Money(2) * 3 + new Money(1)).self() - new Money(2);
      console.log(rest, "a  b".squish());`,
  });
  expect(await project.cli(["run", "main.ts"])).toEqual({ status: 0, stdout: "5 a b\n", stderr: "" });
  expect(await project.cli(["tsc"])).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("a bundle for a browser holds only the library's methods that it calls", async () => {
  const project = withRuntime({
    "package.json": LIBRARY["package.json"],
    "main.js": "using Refinements.String; console.log(String(' a  b').squish());",
  });
  await BUNDLERS.esbuild.build(project, { entries: { main: "main.js" }, more: { platform: "browser" } });
  expect((await project.node(["dist/main.mjs"])).stdout).toBe("a b\n");
  expect(project.read("dist/main.mjs")).toContain(NAME);
  expect(project.read("dist/main.mjs")).not.toContain("titleize");
});

test("the compiler refuses a runtime that is older than itself", async () => {
  const project = new Project({
    ...LIBRARY,
    [`node_modules/${NAME}/package.json`]: { name: NAME, version: "0.1.10", main: "index.js" },
    [`node_modules/${NAME}/index.js`]: "",
  });
  const { status, stderr } = await project.cli(["show", "src/index.ts"]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/old-runtime: ts-refinements-runtime 0\.1\.10 is installed[^]*Upgrade it/);
});
