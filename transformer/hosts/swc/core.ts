// The `swc` command and the SWC builder of NestJS have SWC read each file from the disk. Under `exec`, SWC is given
// compiled source instead.
import { resolve } from "node:path";
import { decode, encode } from "@jridgewell/sourcemap-codec";
import { transform } from "../../index.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { isFile } from "../../system/paths.js";
import { readSource } from "../read-source.js";
import Patch from "../../system/patch.cjs";

const COMPILER = new Patch({
  package: "@swc/core",
  tested: ["1.16"],
  expects: "the class `Compiler` in `index.js`, with `transformFile` and `transformFileSync`",
});

interface Output {
  readonly map?: string;
}

interface Compiler {
  transform(code: string, options: object): Promise<Output>;
  transformSync(code: string, options: object): Output;
  transformFile(path: string, options?: object): Promise<Output>;
  transformFileSync(path: string, options?: object): Output;
}

/**
 * Wraps the functions that take a path. Those that take text are left alone, since a bundler's plugin has compiled that
 * text already.
 */
export function adaptSwc({ exports }: { exports: { Compiler?: { prototype: Compiler } } }): void {
  const { prototype } = COMPILER.found(exports.Compiler);
  const transformFile = COMPILER.found(prototype.transformFile);
  const transformFileSync = COMPILER.found(prototype.transformFileSync);
  prototype.transformFile = async function (path, options) {
    const compiled = compile(path, options);
    return compiled ? withoutUnmapped(await this.transform(...compiled)) : transformFile.call(this, path, options);
  };
  prototype.transformFileSync = function (path, options) {
    const compiled = compile(path, options);
    return compiled ? withoutUnmapped(this.transformSync(...compiled)) : transformFileSync.call(this, path, options);
  };
}

function compile(path: string, options: object | undefined): [code: string, options: object] | undefined {
  const filename = resolve(path);
  if (!SCRIPT_FILE.test(filename) || !isFile(filename)) return undefined;
  const compiled = transform(readSource(filename).text, { filename });
  if (!compiled) return undefined;
  const inputSourceMap = JSON.stringify({ ...compiled.map, sources: [filename] });
  return [compiled.code, { ...options, filename: path, inputSourceMap }];
}

/** `swc --out-file` joins maps, and throws at a segment that has no place in the source. */
function withoutUnmapped(output: Output): Output {
  if (!output.map) return output;
  const map = JSON.parse(output.map) as { mappings: string };
  const lines = decode(map.mappings).map((segments) => segments.filter(({ length }) => length > 1));
  return { ...output, map: JSON.stringify({ ...map, mappings: encode(lines) }) };
}
