import { ownKeys } from "../values/own-properties.js";
import { isNil, type PlainRecord } from "../values/type-guards.js";
import { contentKind } from "./content-kind.js";

/** A value that nests deeper than this, as any cycle does, is hashed by its top levels alone. */
const FULL_DEPTH = 64;
const TOP_LEVELS = 2;

const double = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
const identities = /* @__PURE__ */ new WeakMap<object, number>();
let lastIdentity = 0;

/** A 32-bit integer that is the same for values that `isEqual` finds equal. */
export function hashOf(value: unknown): number {
  if (typeof value !== "object") return hashLeaf(value);
  return hashToDepth(value, FULL_DEPTH, undefined) ?? hashToDepth(value, TOP_LEVELS, 0)!;
}

/** A container below `depth` hashes as `cutOff`. If that is `undefined`, so is the whole result. */
function hashToDepth(value: unknown, depth: number, cutOff: number | undefined): number | undefined {
  const kind = contentKind(value);
  if (kind === undefined) return hashLeaf(value);
  if (kind === "date") return mix(1, hashLeaf((value as Date).getTime()));
  if (kind === "path" || kind === "interval") return mix(2, hashText(String(value)));
  if (depth === 0) return cutOff;

  let hash = 3;
  if (kind === "array") {
    const array = value as unknown[];
    for (let index = 0; index < array.length; index++) {
      const element = hashToDepth(array[index], depth - 1, cutOff);
      if (element === undefined) return undefined;
      hash = mix(hash, element);
    }
    return hash;
  }
  // Objects, `Map`s and `Set`s are equal in any order, so the hashes of their entries are summed.
  if (kind === "object") {
    for (const key of ownKeys(value as PlainRecord)) {
      const member = hashToDepth((value as PlainRecord)[key], depth - 1, cutOff);
      if (member === undefined) return undefined;
      hash = (hash + mix(hashLeaf(key), member)) | 0;
    }
    return mix(4, hash);
  }
  for (const item of value as Iterable<unknown>) {
    const member = hashToDepth(item, depth - 1, cutOff);
    if (member === undefined) return undefined;
    hash = (hash + mix(5, member)) | 0;
  }
  return hash;
}

function hashLeaf(value: unknown): number {
  if (typeof value === "number") {
    if ((value | 0) === value || Number.isNaN(value)) return value | 0;
    double.setFloat64(0, value);
    return mix(double.getInt32(0), double.getInt32(4));
  }
  if (typeof value === "string") return hashText(value);
  if (isNil(value)) return 0x6e696c;
  if (typeof value !== "object" && typeof value !== "function") return ~hashText(String(value));
  if (!identities.has(value)) identities.set(value, mix(6, ++lastIdentity));
  return identities.get(value)!;
}

function hashText(text: string): number {
  let hash = text.length;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return mix(7, hash);
}

function mix(hash: number, next: number): number {
  const product = Math.imul(Math.imul(hash, 0x9e3779b1) ^ next, 0x85ebca6b);
  return product ^ (product >>> 15);
}
