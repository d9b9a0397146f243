import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "@babel/parser";
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { errorCases, runCases } from "../support/conformance.js";
import { CompileError, transform } from "../support/evaluate.js";
import { settings } from "./settings.js";

const SPLINTERS = [
  ..."using |using A;|using(|refine(|refinement(|send(|binding()|super|super.|this|@using(A) |...|?.|`|${|/*|//|\n|\r".split(
    "|",
  ),
  ...'\0|\uFEFF|\uD800|\\u0061|<|>|!|(|)|[|]|{|}|,|;|=|&&|?|:|.|"|#x|class |new |delete |get |static |export |await '.split(
    "|",
  ),
];

const mutation = fc.record({
  at: fc.nat(),
  removed: fc.nat(3),
  inserted: fc.oneof(fc.constantFrom("", ...SPLINTERS), fc.nat()),
});

function mutate(source, mutations) {
  const tokens = source.match(/[\w$]+\s*|[^]\s*/g);
  for (const { at, removed, inserted } of mutations) {
    tokens.splice(
      at % tokens.length,
      removed,
      typeof inserted === "number" ? tokens[inserted % tokens.length] : inserted,
    );
  }
  return tokens.join("");
}

test("a mutated source compiles to code that parses, or throws a CompileError", () => {
  const examples = fc.constantFrom(...[...runCases, ...errorCases].map(({ folder, entry }) => join(folder, entry)));
  const survives = fc.property(examples, fc.array(mutation, { minLength: 1, maxLength: 3 }), (filename, mutations) => {
    const source = mutate(readFileSync(filename, "utf8"), mutations);
    let result;
    try {
      result = transform(source, { filename });
    } catch (error) {
      if (!(error instanceof CompileError)) throw new Error(source, { cause: error });
      expect(error.message).toMatch(/:\d+:\d+ [a-z-]+: [^]+\nhint: ./);
      return;
    }

    // Whether the program is legal in its context is the host's to say, so errors that leave a tree are let through.
    const plugins = [filename.endsWith("ts") ? "typescript" : "flow", "decorators", "explicitResourceManagement"];
    const options = { plugins, sourceType: "unambiguous", errorRecovery: true, allowAwaitOutsideFunction: true };
    // Babel's parser stops at a few forms that TypeScript takes.
    const isTypeScript = (code) =>
      filename.endsWith("ts") &&
      ts.createSourceFile(filename, code, ts.ScriptTarget.Latest).parseDiagnostics.length === 0;
    // In a script, `await` may be a name.
    const parseEitherWay = (code) => {
      try {
        parse(code, options);
      } catch {
        parse(code, { ...options, sourceType: "script", allowAwaitOutsideFunction: false });
      }
    };
    if (result && !isTypeScript(result.code))
      expect(() => parseEitherWay(result.code.replace("\uFEFF", "")), `${source}\n${result.code}`).not.toThrow();
  });
  fc.assert(survives, settings(2000));
});
