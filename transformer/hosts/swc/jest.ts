// SWC takes no parser plugin, so its transformers for Jest, `@swc/jest` and `next/jest`, are given compiled source.
import { createHash } from "node:crypto";
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import { transform, type TransformResult } from "../../index.js";
import { withInlineMap } from "../../system/inline-map.js";
import Patch from "../../system/patch.cjs";
import { adaptSnapshotParser } from "../jest/inline-snapshots.js";
import { extendKey, type JestOptions, resolverFor } from "../jest/options.js";

const TRANSFORMER = new Patch({
  package: "@swc/jest",
  tested: ["0.2"],
  expects: "`createTransformer` in `index.js`",
});

type Step<Result> = (source: string, filename: string, jest: JestOptions) => Result;

interface Processed {
  readonly code: string;
  readonly map?: string;
}

interface Transformer {
  readonly getCacheKey?: Step<string>;
  readonly process: Step<Processed>;
  readonly processAsync?: Step<Promise<Processed>>;
}

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:[^,\n]*;base64,(\S*)\s*$/;

export interface TransformerModule {
  readonly exports: { createTransformer?(options: unknown): Transformer };
}

export function adaptSwcJest({ exports }: TransformerModule, patch = TRANSFORMER): void {
  const createTransformer = patch.found(exports.createTransformer);
  adaptSnapshotParser();
  exports.createTransformer = (options) => withRefinements(createTransformer(options));
}

function withRefinements(swc: Transformer): Transformer {
  const { getCacheKey = plainKey, process, processAsync } = swc;
  return {
    ...swc,
    getCacheKey: (...args) => extendKey(getCacheKey(...args), ...args),
    process(source, filename, jest) {
      const compiled = compile(source, filename, jest);
      return mappedBack(process(compiled?.code ?? source, filename, jest), compiled, filename);
    },
    async processAsync(source, filename, jest) {
      const compiled = compile(source, filename, jest);
      const processed = await (processAsync ?? process)(compiled?.code ?? source, filename, jest);
      return mappedBack(processed, compiled, filename);
    },
  };
}

/** Makes a cache key like the one that Jest uses for a transformer that has no key of its own. */
function plainKey(source: string, filename: string, jest: JestOptions): string {
  const { configString, instrument, supportsStaticESM } = jest as JestOptions & Record<string, unknown>;
  const parts = [source, filename, configString, instrument, supportsStaticESM];
  return createHash("sha1").update(JSON.stringify(parts)).digest("hex");
}

function compile(source: string, filename: string, jest: JestOptions): TransformResult | null {
  const defaultFormat = jest.supportsStaticESM ? "module" : "commonjs";
  return transform(source, { filename, resolve: resolverFor(jest), defaultFormat });
}

function mappedBack(processed: Processed, compiled: TransformResult | null, filename: string): Processed {
  const inline = compiled && INLINE_MAP.exec(processed.code);
  const own = inline ? Buffer.from(inline[1]!, "base64").toString() : processed.map;
  if (!compiled || !own) return processed;
  const map = { ...remapping([own, compiled.map as SourceMapInput], () => null), sources: [filename] };
  return { code: withInlineMap(processed.code.slice(0, inline?.index), map), map: JSON.stringify(map) };
}
