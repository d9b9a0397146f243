import type { ParserOptions, ParserPlugin } from "@babel/parser";

export const SCRIPT_FILE = /\.[cm]?[jt]sx?$/;
export const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;

const ALWAYS: ParserPlugin[] = [
  "decoratorAutoAccessors",
  "explicitResourceManagement",
  "deprecatedImportAssert",
  "deferredImportEvaluation",
  "sourcePhaseImports",
];

const pluginName = (plugin: ParserPlugin): string => (typeof plugin === "string" ? plugin : plugin[0]);

/** The sets of parser plugins that a file may need, the likeliest first. */
export function pluginSetsFor(filename: string, extra: readonly ParserPlugin[] = []): ParserPlugin[][] {
  const given = extra.map(pluginName);
  const proposals = extra.filter((plugin) => !/^(typescript|flow|jsx|estree|decorators)/.test(pluginName(plugin)));
  // Babel refuses to combine its plugins for the earlier forms of import attributes, so a host's own choice prevails.
  const hasOwnForm = given.includes("importAssertions") || given.includes("moduleAttributes");
  const always = ALWAYS.filter((plugin) => !hasOwnForm || plugin !== "deprecatedImportAssert");
  const setWith = (...plugins: ParserPlugin[]): ParserPlugin[] => [...plugins, ...always, ...proposals];

  if (TYPESCRIPT_FILE.test(filename) || given.includes("typescript")) {
    const dialects: ParserPlugin[][] = filename.endsWith(".tsx")
      ? [["jsx"]]
      : given.includes("jsx")
        ? [[], ["jsx"]]
        : [[]];
    // TypeScript takes any member or call after `@`, which only the older of Babel's two plugins does.
    return (["decorators", "decorators-legacy"] as const).flatMap((decorators) =>
      dialects.map((dialect) => setWith("typescript", ...dialect, decorators)),
    );
  }
  const flow = setWith(extra.find((plugin) => pluginName(plugin) === "flow") ?? "flow", "jsx", "decorators");
  // Without an `@flow` comment the Flow parser reads all plain JavaScript as it is, but more slowly.
  return given.includes("flow") ? [flow] : [setWith("jsx", "decorators"), flow];
}

/** The parser is lenient about where a construct may stand, since the host's own compiler checks that. */
export const PARSER_OPTIONS: ParserOptions = {
  allowAwaitOutsideFunction: true,
  allowNewTargetOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowSuperOutsideMethod: true,
  allowUndeclaredExports: true,
  attachComment: false,
  createParenthesizedExpressions: true,
  errorRecovery: true,
};

/** Errors that Babel recovers from with a whole tree, in code that some host accepts. */
export function isTolerated({ reasonCode, message }: { reasonCode: string; message: string }): boolean {
  // A template of Vue may name a property of its component by a word that only strict mode reserves.
  if (reasonCode === "UnexpectedReservedWord") return !/'(?:await|yield|let|enum)'/.test(message);
  return /Decorator|^VarRedeclaration$|^DuplicateExport$|^InvalidPrivateFieldResolution$/.test(reasonCode);
}

/** After these errors the parser has guessed at a token or taken a module for a script, or the tree has an expression that a rewrite could make legal. */
const CHANGES_TREE =
  /^Missing|^Unterminated|^UnexpectedT(?:oken|ype)|Lhs|^OptionalChaining|^ImportCall|Escape|Numeric|^Invalid(?:Digit|Number|CodePoint|Cover|Paren|PropertyAccess|Rest|OrMissing)|^TypeAnnotationAfter|OutsideModule|^AwaitNot|^YieldNot/;

/** Whether an error in a TypeScript file is TypeScript's to report, and so the user's to suppress. */
export function isLeftToTypeScript({ reasonCode }: { reasonCode: string }): boolean {
  return !CHANGES_TREE.test(reasonCode);
}
