import { adaptSnapshotParser } from "../shared/inline-snapshots.js";
import { extendKey, type JestOptions } from "../shared/jest-options.js";

interface Transformer {
  getCacheKey(source: string, filename: string, options: JestOptions): string;
}

/** ts-jest's key for a file misses a change to its refinements, and is the same with and without `exec`. */
export function adaptTsJest({ exports }: { exports: { TsJestTransformer: { prototype: Transformer } } }): void {
  adaptSnapshotParser();
  const { prototype } = exports.TsJestTransformer;
  const { getCacheKey } = prototype;
  prototype.getCacheKey = function (...args) {
    return extendKey(getCacheKey.apply(this, args), ...args);
  };
}
