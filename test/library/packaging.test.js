// What the library promises about bundles, browsers, and programs that hold two copies of it.
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { rollup } from "rollup";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import webpack from "webpack";
import { transform } from "ts-refinements/compiler";
import { Project } from "../support/project.js";

function compiled(files) {
  const project = new Project();
  for (const [name, source] of Object.entries(files)) {
    project.write({ [name]: transform(source, { filename: project.path(name) })?.code ?? source });
  }
  return project;
}

const BUNDLERS = {
  async esbuild(project) {
    const options = { entryPoints: [project.path("main.js")], bundle: true, platform: "browser", write: false };
    return (await build({ ...options, minifyWhitespace: true, minifySyntax: true })).outputFiles[0].text;
  },
  async rollup(project) {
    const { resolve } = await import(pathToFileURL(project.path("resolve.js")).href);
    const resolveId = (id) => (id.startsWith("ts-refinements") ? resolve(id) : null);
    const bundle = await rollup({ input: project.path("main.js"), plugins: [{ name: "resolve", resolveId }] });
    return (await bundle.generate({ format: "iife" })).output[0].code;
  },
  async webpack(project) {
    const options = { mode: "production", entry: project.path("main.js"), output: { path: project.path("out") } };
    await new Promise((resolve, reject) => webpack(options, (error) => (error ? reject(error) : resolve())));
    return project.read("out/main.js");
  },
};

describe.each(Object.entries(BUNDLERS))("a browser bundle from %s", (_, bundle) => {
  test("has the methods that are called, and nothing of the others", async () => {
    const project = compiled({
      "main.js": `using Refinements.String, Refinements.RubyArray, Refinements.Series, Refinements.Pathname;
        report([" a  b ".squish(), [1].size(), [1, 2].prev(1)].join());`,
      "resolve.js": `import { createRequire } from "node:module";
        export const resolve = (id) => createRequire(import.meta.url).resolve(id).replace(/dist.cjs/, "dist");`,
    });
    const code = await bundle(project);
    let reported;
    runInNewContext(code, { report: (value) => (reported = value) });
    expect(reported).toBe("a b,1,1");
    expect(code).not.toMatch(/\[A-Z\]|WeakMap|DataView|ABCDEF|node:|ts-refinements\.(?:Pathname|StringIO)/);
  });
});

test("the whole main entry loads without Node and without packages, and adds no global", async () => {
  const project = compiled({ "main.js": `import * as all from "ts-refinements"; report(all.Refinements);` });
  const { outputFiles, metafile } = await build({
    entryPoints: [project.path("main.js")],
    bundle: true,
    platform: "browser",
    write: false,
    metafile: true,
    treeShaking: false,
  });
  expect(Object.keys(metafile.inputs).filter((input) => !input.includes("/dist/runtime/"))).toHaveLength(1);

  let namespaces;
  const globals = { report: (value) => (namespaces = Object.keys(value)) };
  runInNewContext(outputFiles[0].text, globals);
  expect(namespaces).toHaveLength(20);
  expect(Reflect.ownKeys(globals)).toEqual(["report"]);
});

test("the declarations of the main entry and of /quant need no types for Node", () => {
  const project = new Project({ "main.ts": `export * from "ts-refinements"; export * from "ts-refinements/quant";` });
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] };
  const program = ts.createProgram([project.path("main.ts")], options);
  expect(ts.getPreEmitDiagnostics(program).map(({ file, messageText }) => [file?.fileName, messageText])).toEqual([]);
});

test("the ESM and the CommonJS build work on each other's values", async () => {
  const project = compiled({
    "other.cjs": `const { Pathname, StringIO } = require("ts-refinements/node");
      const { Interval } = require("ts-refinements/quant");
      using Refinements.Series, Refinements.Module;
      module.exports = { Pathname, io: new StringIO("text"), hour: Interval.hour(), buffer: [9].maxSize(2).push(1) };
      module.exports.named = (class {}).pseudonym("c");`,
    "main.js": `import { Pathname } from "ts-refinements/node";
      import { Interval } from "ts-refinements/quant";
      import other from "./other.cjs";
      using Refinements.Series, Refinements.Module, Refinements.Pathname, Refinements.StringIO;
      console.log(JSON.stringify({
        areTwoCopies: other.Pathname !== Pathname,
        paths: [other.Pathname.root(), new Pathname("a").join(new other.Pathname("b.txt").name())],
        text: other.io.reread(),
        isSameInterval: Interval.from(other.hour) === other.hour && Interval.hour().equals(other.hour),
        series: [other.buffer.push(2), other.buffer.maximum()],
        names: [other.named.name, (class {}).pseudonym("c").name],
      }));`,
  });
  const { stdout, stderr } = await project.node(["main.js"]);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({
    areTwoCopies: true,
    paths: ["/", "a/b"],
    text: "text",
    isSameInterval: true,
    series: [[1, 2], 2],
    names: ["c-1", "c-2"],
  });
});
