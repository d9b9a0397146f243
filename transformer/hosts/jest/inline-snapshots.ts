// To write an inline snapshot, Jest parses the test file by Babel, without its transformer, and prints the matcher's
// whole call back into the file. So it must get a tree of the source, in which nothing is compiled.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { isModuleNamespaceObject } from "node:util/types";
import type * as t from "@babel/types";
import type { Source } from "../../parse/errors.js";
import { walk } from "../../parse/tree.js";
import { withStandIns } from "../../parse/stand-ins.js";
import { KEYWORD } from "../../parse/using-statements.js";
import { mentions } from "../../system/package-text.js";
import Patch from "../../system/patch.cjs";
import { findPeer } from "../../system/peers.js";
import { findStatements } from "../../parse/find-statements.js";
import { callerIn, wholeStack } from "../call-stack.js";

const WRITER = new Patch({
  package: "jest",
  tested: ["30.5"],
  expects: "the function `saveInlineSnapshots` of jest-snapshot, as the caller of Babel",
});
const PARSER = new Patch({
  package: "@babel/core",
  tested: ["7.29"],
  expects: "a `parseSync` in `lib/parse.js` that can be replaced",
});

type ParseSync = (text: string, options?: { filename?: string }) => t.File;

const JEST_SNAPSHOT = [["jest", "@jest/core", "jest-snapshot"], ["jest-snapshot"]];
const JESTS_BABEL = JEST_SNAPSHOT.map((route) => [...route, "@babel/core"]);
const WRITING = /\b(?:processInlineSnapshotsWithBabel|saveInlineSnapshots)\b/;

const isUnderJest = (): boolean => process.env.JEST_WORKER_ID !== undefined;

export function isWritingSnapshot(): boolean {
  return isUnderJest() && WRITING.test(wholeStack());
}

let isWriterKnown = false;

/** Stops if Jest may be about to print a compiled tree into this file, because `isWritingSnapshot` has missed its writer. */
export function guardSnapshotWriter(text: string): void {
  if (!isUnderJest()) return;
  // To run a file, Jest reaches Babel through a transformer such as babel-jest. Only the writer calls Babel itself.
  const caller = callerIn(wholeStack(), /[\\/](?:@babel|gensync)[\\/]/);
  WRITER.found(!/[\\/](?:jest-snapshot|@jest[\\/]snapshot)[^\\/]*[\\/]/.test(caller));

  // A writer that parsed asynchronously would leave no frame, so its text is checked too.
  if (isWriterKnown || !text.includes("InlineSnapshot")) return;
  const main = findPeer(JEST_SNAPSHOT, process.cwd());
  isWriterKnown = !main || WRITER.found(mentions(dirname(main), WRITING) && mentions(dirname(main), /\bparseSync\b/));
}

/** Returns Babel's tree of a source, in which each `using` statement prints as it was written. */
export function parseUncompiled(source: Source, parse: (text: string) => t.File): t.File {
  const statements = findStatements(source);
  const tree = parse(withStandIns(source.text, statements));
  const written = new Map(statements.map(({ start, end }) => [start, source.text.slice(start, end).replace(/;$/, "")]));
  walk(tree.program, (node) => {
    if (node.type === "Identifier" && node.name === KEYWORD) node.name = written.get(node.start!) ?? KEYWORD;
  });
  return tree;
}

let isAdapted = false;

/**
 * Makes the Babel that writes Jest's snapshots read `using` statements, in a project whose Babel configuration does not
 * list the plugin. Jest has no option for that parser.
 */
export function adaptSnapshotParser(): void {
  const babel = isAdapted ? undefined : findPeer(JESTS_BABEL, process.cwd());
  if (!babel) return;
  isAdapted = true;
  const require = createRequire(import.meta.url);
  const main = require(babel) as { parseSync: ParseSync };
  // Babel 8 is an ES module, which cannot be changed. Without the plugin it reports a `using` statement as a syntax error.
  if (isModuleNamespaceObject(main)) return;

  // Babel's main module has only getters, which lead to this file.
  const file = join(dirname(babel), "parse.js");
  const parser = PARSER.found(existsSync(file) && require(file)) as { parseSync: ParseSync };
  const { parseSync } = parser;
  const adapted: ParseSync = (text, options) =>
    options?.filename && isWritingSnapshot()
      ? parseUncompiled({ filename: options.filename, text }, (readable) => parseSync(readable, options))
      : parseSync(text, options);
  PARSER.found(Reflect.set(parser, "parseSync", adapted) && main.parseSync === adapted);
}
