import type { ParserOptions, ParserPlugin } from "@babel/parser";

export const SCRIPT_FILE = /\.[cm]?[jt]sx?$/;
export const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;

const ALWAYS: ParserPlugin[] = [
  "decorators",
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
  const setWith = (...plugins: ParserPlugin[]): ParserPlugin[] => [...plugins, ...ALWAYS, ...proposals];

  if (filename.endsWith(".tsx")) return [setWith("typescript", "jsx")];
  if (TYPESCRIPT_FILE.test(filename) || given.includes("typescript")) {
    return [setWith("typescript"), ...(given.includes("jsx") ? [setWith("typescript", "jsx")] : [])];
  }
  const flow = setWith(extra.find((plugin) => pluginName(plugin) === "flow") ?? "flow", "jsx");
  // Without an `@flow` comment the Flow parser reads all plain JavaScript as it is, but more slowly.
  return given.includes("flow") ? [flow] : [setWith("jsx"), flow];
}

/** Lenient about context, which the host's own compiler checks. */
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
export function isTolerated({ reasonCode }: { reasonCode: string }): boolean {
  return /Decorator|^VarRedeclaration$|^DuplicateExport$|^InvalidPrivateFieldResolution$/.test(reasonCode);
}
