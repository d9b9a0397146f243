// The core with no Node around it, as a browser would run it.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, inject, test } from "vitest";
import { runScript, transform } from "./support/evaluate.js";

const dist = join(inject("installed"), "dist");
const files = {
  "/app/package.json": '{ "name": "app" }',
  "/app/shout.js": 'exports.Shout = require("ts-refinements").refine(String, { shout() {} });',
};
const system = {
  path: posix,
  runtimeDirectory: "/runtime/",
  readFile: (name) => (name.startsWith("/runtime/") ? readFileSync(join(dist, name), "utf8") : files[name]),
  realPath: (name) => name,
  isBuiltin: () => false,
  createResolver: () => (specifier, importer) => posix.join(posix.dirname(importer), specifier),
};
const usesShout = 'const { Shout } = require("./shout.js"); using Shout; "".shout();';

test("the core bundles for a browser, and compiles against the files that it is handed", async () => {
  const { outputFiles } = await build({
    entryPoints: [join(dist, "transformer/compile.js")],
    bundle: true,
    write: false,
    platform: "browser",
    globalName: "core",
  });
  const { compile } = runInNewContext(`${outputFiles[0].text}; core`, { TextEncoder, TextDecoder });
  const options = { filename: "/app/main.js", system };

  expect(runScript(compile('using Refinements.String; return " a  b".squish();', options).code)).toBe("a b");
  expect([...compile(usesShout, options).dependencies]).toEqual(["/app/shout.js"]);
  expect(() => compile("using Missing;", options)).toThrow("/app/main.js:1:7 unresolved-refinement");
});

test("transform takes a system in place of Node's", () => {
  expect(transform(usesShout, { filename: "/app/main.js", system }).dependencies).toEqual(["/app/shout.js"]);
});
