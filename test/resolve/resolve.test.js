// Operands in other files and packages, as each tool prints them.
import { symlinkSync } from "node:fs";
import { transformSync as babel } from "@babel/core";
import { buildSync, transformSync as esbuild } from "esbuild";
import { rollup } from "rollup";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { outputOf } from "../support/conformance.js";
import { transform } from "../support/evaluate.js";
import { Project } from "../support/project.js";

const shout = (member = "shout") => `import { refine } from "ts-refinements";
export const Shout = refine(String, { ${member}() { return this + "!"; } });`;
const USER = (specifier) => `import { Shout } from "${specifier}"; using Shout; "a".shout();`;
const compileIn = (project, name, source = project.read(name)) => transform(source, { filename: project.path(name) });

describe("a published package", () => {
  const SOURCES = {
    "index.ts": `export * from "./text.js"; export * as numbers from "./numbers.js"; export { default as Last } from "./last.js";
      import { refinement, Refinements } from "ts-refinements"; import { Shout } from "./text.js";
      export const Kit = refinement(Shout, Refinements.Array);`,
    "text.ts": `import { refine } from "ts-refinements";
      const shared = { twice(this: string) { return this + this; } };
      export const Shout = refine(String, { ...shared, shout() { return this.twice() + super.trim(); }, get initial() { return this[0]; } });
      export namespace Nested { export const Quiet = refine(String, { quiet() { return "quiet"; } }); }`,
    "numbers.ts": `import * as lib from "ts-refinements"; export const Half = lib.refine(Number, { half() { return this / 2; } });`,
    "last.ts": `import { refine } from "ts-refinements"; export default refine.static(Date, { zero() { return 0; } });`,
  };
  const eachFile = (convert) => (files) =>
    Object.fromEntries(Object.entries(files).map(([name, code]) => [name, convert(code)]));
  const bundled = (options) => (files, project) => ({
    "index.js": buildSync({
      entryPoints: [project.path("esm/index.js")],
      bundle: true,
      write: false,
      packages: "external",
      platform: "node",
      ...options,
    }).outputFiles[0].text,
  });
  const rolledUp = (format) => async (files, project) => {
    const bundle = await rollup({ input: project.path("esm/index.js"), external: /^ts-refinements/ });
    return { "index.js": (await bundle.generate({ format })).output[0].code };
  };
  const tsc = (module) => (code) =>
    ts.transpileModule(code, { compilerOptions: { module, target: "es2017" } }).outputText;

  test.each([
    ["tsc, CommonJS", "commonjs", eachFile(tsc("commonjs"))],
    [
      "Babel, ES5",
      "commonjs",
      eachFile((code) => babel(code, { configFile: false, presets: ["@babel/preset-env"] }).code),
    ],
    ["esbuild, CommonJS files", "commonjs", eachFile((code) => esbuild(code, { format: "cjs" }).code)],
    ["esbuild, a bundle", "module", bundled({ format: "esm" })],
    ["esbuild, a minified bundle", "module", bundled({ format: "esm", minify: true })],
    ["esbuild, a minified CommonJS bundle", "commonjs", bundled({ format: "cjs", minify: true })],
    ["Rollup", "module", rolledUp("es")],
    ["Rollup, CommonJS", "commonjs", rolledUp("cjs")],
  ])("built by %s", async (_, type, build) => {
    const project = new Project(
      Object.fromEntries(Object.entries(SOURCES).map(([name, text]) => [`src/${name}`, text])),
    );
    const files = {};
    for (const name of Object.keys(SOURCES)) {
      const code = compileIn(project, `src/${name}`)?.code ?? SOURCES[name];
      project.write({
        [`esm/${name.replace(".ts", ".js")}`]: (files[name.replace(".ts", ".js")] = tsc("esnext")(code)),
      });
    }
    for (const [name, code] of Object.entries(await build(files, project)))
      project.write({ [`node_modules/kit/${name}`]: code });
    project.write({ "node_modules/kit/package.json": { name: "kit", type, main: "index.js" } });

    const user = `const kit = require("kit"); using kit.Kit, kit.numbers.Half, kit.Last, kit.Nested.Quiet;
      console.log("a".shout(), "bc".initial, (4).half(), Date.zero(), "".quiet(), [1, 3].mean());`;
    project.write({ "main.cjs": compileIn(project, "main.cjs", user).code });
    expect(await outputOf(project.path("main.cjs"))).toBe("aaa b 2 0 quiet 2\n");
  });
});

describe("specifiers", () => {
  test("tsconfig paths, through comments, trailing commas, a byte-order mark and extends", () => {
    const project = new Project({
      "config/base.json": '// shared\n{ "compilerOptions": { "paths": { "@/*": ["../lib/*"], }, }, }',
      "tsconfig.json": '\uFEFF{ /* mine */ "extends": "./config/base.json", }',
      "lib/text/index.ts": shout(),
    });
    expect(compileIn(project, "src/main.ts", USER("@/text")).dependencies).toEqual([project.path("lib/text/index.ts")]);
  });

  test("a symlinked package, in a folder with spaces and accents", () => {
    const project = new Project({
      "my packagés/kit/package.json": {
        name: "kit",
        exports: { ".": { types: "./absent.d.ts", import: "./shout.js" } },
      },
      "my packagés/kit/shout.js": shout(),
    });
    symlinkSync(project.path("my packagés/kit"), project.path("node_modules/kit"), "junction");
    expect(compileIn(project, "dé jà/main.ts", USER("kit")).dependencies).toEqual([
      project.path("my packagés/kit/shout.js"),
    ]);
  });

  test.each([
    ["import … = require", 'import kit = require("./shout"); using kit.Shout;'],
    ["import … = a.b", 'import * as kit from "./shout"; import S = kit.Shout; using S;'],
    ["await import", 'const { Shout: S } = await import("./shout.js"); using S;'],
    [
      "a frozen object with a spread",
      'import * as kit from "./shout.ts"; const all = Object.freeze({ ...kit } as const); using all["Shout"];',
    ],
  ])("%s", (_, head) => {
    expect(compileIn(new Project({ "shout.ts": shout() }), "main.ts", `${head} "a".shout();`).code).toContain(
      '.call.shout("a")',
    );
  });

  test("refine through a module of the user's own", () => {
    const project = new Project({ "kit.ts": 'export * from "ts-refinements";' });
    const source = 'import { refine } from "./kit.js"; export default refine(String, { a() { return this.a(); } });';
    expect(compileIn(project, "main.ts", source).code).toContain(".call.a(this)");
  });

  test("the host's resolver and buffers come first", () => {
    const project = new Project({ "shout.ts": shout("other") });
    const options = {
      filename: project.path("main.ts"),
      resolve: () => project.path("shout.ts"),
      readFile: () => shout(),
    };
    expect(transform(USER("~alias"), options).code).toContain('.call.shout("a")');
  });

  test("a misspelt export, and a fault in the other file", () => {
    const project = new Project({ "shout.ts": shout(), "broken.ts": `${shout()}\nconst = 1;` });
    expect(() => compileIn(project, "main.ts", 'import { Shuot } from "./shout.js"; using Shuot;')).toThrow(
      "Did you mean `Shout`?",
    );
    const fault = {
      code: "syntax",
      file: project.path("broken.ts"),
      line: 3,
      dependencies: [project.path("broken.ts")],
    };
    expect(() => compileIn(project, "main.ts", USER("./broken.js"))).toThrow(expect.objectContaining(fault));
  });
});

test("nothing is remembered past a change", () => {
  const project = new Project({ "index.ts": 'export * from "./a.js";', "a.ts": shout("whine") });
  const isRefined = () => compileIn(project, "main.ts", USER("./index.js")).code.includes(".call.shout(");
  expect(isRefined()).toBe(false);
  project.write({ "a.ts": shout("shout") });
  expect(isRefined()).toBe(true);
  project.write({ "index.ts": 'export * from "./b.js";' });
  expect(isRefined).toThrow("unresolved-refinement");
  project.write({ "b.ts": shout("whine") });
  expect(isRefined()).toBe(false);
});

test("compiling runs none of the user's code", () => {
  const project = new Project({ "shout.js": `globalThis.ranWhileCompiling = true; ${shout()}` });
  expect(compileIn(project, "main.ts", USER("./shout.js")).code).toContain(".call.shout(");
  expect(globalThis.ranWhileCompiling).toBeUndefined();
});

describe("files as people save them", () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const main =
    '#!/usr/bin/env node\nimport { Größe } from "./größe é.js"\n// note\nusing Größe\nconsole.log("é"\n  .größe())\n';
  const other =
    'import { refine } from "ts-refinements"\n// note\nexport const Größe = refine(String, { größe() { return this + "ß" } })\n';

  test.each([
    ["Latin-1", Buffer.from(other, "latin1"), /:3:16 syntax: .*not valid UTF-8/],
    ["UTF-16 with no mark", Buffer.from(other, "utf16le"), /:1:1 syntax: .*UTF-16 without a byte-order mark/],
    ["UTF-16 cut short", utf16(other).subarray(0, -1), /syntax: .*half a character/],
  ])("%s is refused by name", (_, bytes, message) => {
    expect(() => compileIn(new Project({ "größe é.js": bytes }), "main.ts", main)).toThrow(message);
  });
});
