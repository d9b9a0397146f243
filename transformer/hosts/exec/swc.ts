// The `swc` command and the SWC builder of NestJS have SWC read each file itself. It is given compiled source instead.
import { resolve } from "node:path";
import { decode, encode } from "@jridgewell/sourcemap-codec";
import { transform } from "../../index.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { readText } from "../../system/files.js";
import { forgetResolutions } from "../../system/resolver.js";

interface Output {
  readonly map?: string;
}

interface Compiler {
  transform(code: string, options: object): Promise<Output>;
  transformSync(code: string, options: object): Output;
  transformFile(path: string, options?: object): Promise<Output>;
  transformFileSync(path: string, options?: object): Output;
}

/** The functions that take text are left alone, since a bundler's plugin has compiled that text already. */
export function adaptSwc({ exports }: { exports: { Compiler: { prototype: Compiler } } }): void {
  const { prototype } = exports.Compiler;
  const { transformFile, transformFileSync } = prototype;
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
  const source = SCRIPT_FILE.test(filename) ? readText(filename) : undefined;
  if (source === undefined) return undefined;
  // In watch mode, files come and go.
  forgetResolutions();
  const compiled = transform(source, { filename });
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
