// Loads a program's files, and leads from an error back to one of their lines.
import runtime from "generated:runtime-modules";
import { fileNamed, MAIN } from "../program.js";
import type { Line, Modules } from "./messages.js";

type Body = (require: (specifier: string) => object, exports: object) => unknown;

export async function runMain(modules: Modules): Promise<void> {
  const loaded = new Map<string, object>();

  function run(name: string): unknown {
    const exports = {};
    loaded.set(name, exports);
    // `require` cannot wait, so only the main file may use `await` at its top level.
    const head = `(${name === MAIN ? "async " : ""}function (require, exports) { `;
    const body: Body = (0, eval)(`${head}${modules[name]!.code}\n})\n//# sourceURL=program/${name}`);
    return body(load, exports);
  }

  function load(specifier: string): object {
    const entry = runtime.get(specifier);
    // The mark keeps TypeScript's helper for `import * as` from wrapping it.
    if (entry) return { ...entry, __esModule: true };
    const name = fileNamed(specifier, Object.keys(modules));
    if (!name) throw new Error(`Cannot find "${specifier}". Only this program's files and ts-refinements are here.`);
    if (!loaded.has(name)) run(name);
    return loaded.get(name)!;
  }

  await run(MAIN);
}

/** The innermost line of the program that an error passed through. */
export function placeOf({ stack = "" }: Error, modules: Modules): Line | undefined {
  for (const [, name, line] of stack.matchAll(/\bprogram\/([\w.-]+):(\d+)/g)) {
    const original = modules[name!]?.lines[Number(line) - 1];
    if (original) return { file: name!, line: original };
  }
  return undefined;
}
