// To write an inline snapshot, Jest parses the test file by Babel, without its transformer, and prints the matcher's
// whole call back into the file. So it must get a tree of the source, in which nothing is compiled.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type * as t from "@babel/types";
import type { Source } from "../../parse/errors.js";
import { forEachChild, type Node } from "../../parse/tree.js";
import { KEYWORD, withStandIns } from "../../parse/using-statements.js";
import { findPeer } from "./peers.js";
import { findStatements } from "./stand-ins.js";

type ParseSync = (text: string, options?: { filename?: string }) => t.File;

const JESTS_BABEL = [
  ["jest", "@jest/core", "jest-snapshot", "@babel/core"],
  ["jest-snapshot", "@babel/core"],
];

let isAdapted = false;

export function isWritingSnapshot(): boolean {
  if (process.env.JEST_WORKER_ID === undefined) return false;
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Infinity;
  const { stack = "" } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return /\b(?:processInlineSnapshotsWithBabel|saveInlineSnapshots)\b/.test(stack);
}

/** Babel's tree of a source, in which each `using` statement prints as it was written. */
export function parseUncompiled(source: Source, parse: (text: string) => t.File): t.File {
  const statements = findStatements(source, []);
  const tree = parse(withStandIns(source.text, statements));
  const written = new Map(statements.map(({ start, end }) => [start, source.text.slice(start, end).replace(/;$/, "")]));
  const nodes: Node[] = [tree.program];
  for (const node of nodes) {
    if (node.type === "Identifier" && node.name === KEYWORD) node.name = written.get(node.start!) ?? KEYWORD;
    forEachChild(node, (child) => void nodes.push(child));
  }
  return tree;
}

/** For a project whose Babel configuration does not list the plugin. Jest has no option for this parser. */
export function adaptSnapshotParser(): void {
  const babel = isAdapted ? undefined : JESTS_BABEL.map((route) => findPeer(route, process.cwd())).find(Boolean);
  if (!babel) return;
  isAdapted = true;
  // The main module has only getters, which lead here.
  const parser = createRequire(import.meta.url)(join(dirname(babel), "parse.js")) as { parseSync: ParseSync };
  const { parseSync } = parser;
  const adapted: ParseSync = (text, options) =>
    options?.filename && isWritingSnapshot()
      ? parseUncompiled({ filename: options.filename, text }, (readable) => parseSync(readable, options))
      : parseSync(text, options);
  // Babel 8 is an ES module, which cannot be changed.
  Reflect.set(parser, "parseSync", adapted);
}
