// TypeScript 7's API opens a project only from a configuration file, so further options are written into its text.
import { findNodeAtLocation, type Node, parseTree } from "jsonc-parser";

export interface ConfigPatch {
  readonly original: string;
  readonly text: string;
  /** Maps an offset of `text` to the original, and returns `undefined` for an offset in the added options. */
  originalOffset(offset: number): number | undefined;
}

/** Adds options to those that the file has, in place of any of the same name. */
export function patchConfig(original: string, options: object): ConfigPatch {
  const root = parseTree(original, [], { allowTrailingComma: true });
  const own = root && findNodeAtLocation(root, ["compilerOptions"]);
  let [text, at, added] = [original, 0, ""];
  if (own?.type === "object") {
    [text, at, added] = [withoutKeys(original, own, Object.keys(options)), own.offset + 1, properties(options)];
  } else if (root?.type === "object") {
    [at, added] = [root.offset + 1, properties({ compilerOptions: options })];
  } else if (!root) {
    // A file with no value at all means `{}`. TypeScript reports any other value itself.
    added = JSON.stringify({ compilerOptions: options });
  }
  return {
    original,
    text: text.slice(0, at) + added + text.slice(at),
    originalOffset: (offset) =>
      offset < at ? offset : offset >= at + added.length ? offset - added.length : undefined,
  };
}

/** Prints each property with a comma after it, which a tsconfig.json allows after the last property too. */
function properties(object: object): string {
  return Object.entries(object)
    .map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)},`)
    .join("");
}

/** Overwrites some properties with spaces, so that all the others keep their offsets. */
function withoutKeys(text: string, object: Node, keys: readonly string[]): string {
  return (object.children ?? []).reduce((result, { offset, children }, index, all) => {
    if (!keys.includes(children?.[0]?.value)) return result;
    const end = all[index + 1]?.offset ?? object.offset + object.length - 1;
    return result.slice(0, offset) + " ".repeat(end - offset) + result.slice(end);
  }, text);
}
