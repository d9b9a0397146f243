import { entries, files } from "generated:runtime-files";
import * as path from "pathe";
import type { System } from "../../transformer/resolve/system.js";
import { fileNamed, type Program } from "../program.js";

const MANIFEST = '{ "name": "playground", "type": "module" }';

/** A package in memory: the program's files at the root, and this package's runtime below it. */
export function systemFor(program: Program): System {
  const texts = new Map(Object.entries({ ...files, ...program, "package.json": MANIFEST }));
  return {
    path,
    runtimeDirectory: "/runtime/",
    readFile: (filename) => texts.get(filename.slice(1)),
    realPath: (filename) => filename,
    isBuiltin: (specifier) => specifier.startsWith("node:"),
    createResolver: () => (specifier) => {
      const name = Object.hasOwn(entries, specifier) ? entries[specifier] : fileNamed(specifier, Object.keys(program));
      return name && `/${name}`;
    },
  };
}
