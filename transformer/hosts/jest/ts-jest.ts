import Patch from "../../system/patch.cjs";
import { adaptSnapshotParser } from "./inline-snapshots.js";
import { extendKey, type JestOptions } from "./options.js";

const TRANSFORMER = new Patch({
  package: "ts-jest",
  tested: ["29.4"],
  expects: "`TsJestTransformer.getCacheKey` in `dist/legacy/ts-jest-transformer.js`",
});

interface Transformer {
  getCacheKey(source: string, filename: string, options: JestOptions): string;
}

/** ts-jest's key for a file misses a change to its refinements, and is the same with and without `exec`. */
export function adaptTsJest({ exports }: { exports: { TsJestTransformer?: { prototype: Transformer } } }): void {
  adaptSnapshotParser();
  const { prototype } = TRANSFORMER.found(exports.TsJestTransformer);
  const getCacheKey = TRANSFORMER.found(prototype.getCacheKey);
  prototype.getCacheKey = function (...args) {
    return extendKey(getCacheKey.apply(this, args), ...args);
  };
}
