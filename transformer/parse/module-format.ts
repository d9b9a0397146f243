// What a file's tree and name say about whether it is an ES module or CommonJS.
import { findBinding } from "./bindings.js";
import { isMember, isNamed, type Node, type ParsedFile, Path, unwrap, walk } from "./tree.js";

export type ModuleFormat = "module" | "commonjs";

const COMMONJS_NAMES = new Set(["require", "module", "exports", "__dirname", "__filename"]);

/**
 * How generated code in a file imports. The file's own `import` or `export` decides, then its extension, then its
 * package, and then the rest of its code.
 *
 * @param packageType the `type` in the nearest package.json
 * @param fallback the host's answer for a `.js` file that shows no sign of either format
 */
export function formatOf(
  file: ParsedFile,
  packageType: () => unknown,
  fallback: ModuleFormat = "commonjs",
): ModuleFormat {
  if (hasModuleSyntax(file)) return "module";
  const declared = formatByExtension(file.filename) ?? (packageType() === "module" ? "module" : undefined);
  if (declared) return declared;
  if (usesCommonJs(file)) return "commonjs";
  return file.isTypeScript || file.program.sourceType === "module" ? "module" : fallback;
}

export function formatByExtension(filename: string): ModuleFormat | undefined {
  return /\.m[jt]s$/.test(filename) ? "module" : /\.c[jt]s$/.test(filename) ? "commonjs" : undefined;
}

/** Whether the file has an `import` or `export` declaration. */
export function hasModuleSyntax({ program }: ParsedFile): boolean {
  return program.body.some(({ type }) => /^(Import|Export\w+)Declaration$/.test(type));
}

/** Whether the file has top-level `await` or `import.meta`, which no compiler can turn into CommonJS. */
export function needsModule({ program, text }: ParsedFile): boolean {
  let isNeeded = program.extra?.topLevelAwait === true;
  if (isNeeded || !text.includes("meta")) return isNeeded;
  walk(program, (node) => !(isNeeded ||= node.type === "MetaProperty" && node.meta.name === "import"));
  return isNeeded;
}

/** Whether the file has `export =` or `import … = require(…)`, or reads a variable that only CommonJS gives it. */
export function usesCommonJs(file: ParsedFile): boolean {
  let isUsed = false;
  Path.root(file).walk((path) => {
    const { node } = path;
    isUsed ||=
      node.type === "TSExportAssignment" ||
      node.type === "TSExternalModuleReference" ||
      (node.type === "Identifier" && COMMONJS_NAMES.has(node.name) && isRead(path) && !findBinding(path, node.name));
    return !isUsed && !holdsOnlyTypes(node);
  });
  return isUsed;
}

/** `typeof require` is left out, because it is how code that runs in both formats asks which one it is in. */
function isRead(name: Path): boolean {
  const { node, parent } = name.outer();
  const owner = parent!.node;
  if (owner.type === "UnaryExpression") return owner.operator !== "typeof";
  if (isMember(owner)) return owner.object === node || owner.computed;
  if ("key" in owner && owner.key === node) return "computed" in owner && owner.computed === true;
  return !("id" in owner && owner.id === node) && !/^(Labeled|Break|Continue)Statement$|Specifier$/.test(owner.type);
}

function holdsOnlyTypes(node: Node): boolean {
  return /^TS(Interface|TypeAlias)Declaration$|^TSDeclare/.test(node.type) || ("declare" in node && !!node.declare);
}

/** Whether an expression is `require(…)`, or a property or a call of that, as in `require("a").b()`. */
export function beginsWithRequire(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (isMember(node)) return beginsWithRequire(node.object);
  return node.type === "CallExpression" && (isNamed(node.callee, "require") || beginsWithRequire(node.callee));
}
