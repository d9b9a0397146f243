// ts-loader checks the types of the text that it is handed, so it must get the source and not compiled code.
import { needsExec, typeScriptReadsRefinements } from "../bundlers/declaration-tools.js";

/** The part of the loader context that tells which loaders are still to run. Turbopack's has none of it. */
export interface LoaderChain {
  readonly loaders?: readonly { readonly path: string; readonly query?: string; readonly options?: unknown }[];
  readonly loaderIndex?: number;
  readonly _compiler?: { readonly options: { readonly plugins?: readonly unknown[] } };
}

/**
 * Whether ts-loader is still to run, and will compile the file's refinements itself.
 *
 * @throws {SetupError} if ts-loader is to check types with a TypeScript that cannot read refinements
 */
export function isLeftToTsLoader({ loaders = [], loaderIndex, _compiler }: LoaderChain): boolean {
  // Loaders run from the last to the first.
  const tsLoader = loaders.slice(0, loaderIndex).find(({ path }) => /[\\/]ts-loader[\\/]/.test(path));
  if (!tsLoader) return false;
  if (typeScriptReadsRefinements()) return true;

  const { options = tsLoader.query ?? "" } = tsLoader;
  const text = typeof options === "string" ? options : "";
  const { transpileOnly, happyPackMode } = Object(options) as Record<string, boolean | undefined>;
  const hasOwnChecker = _compiler?.options.plugins?.some(
    (each) => Object(each).constructor.name === "ForkTsCheckerWebpackPlugin",
  );
  if (
    happyPackMode ||
    (transpileOnly ?? hasOwnChecker) ||
    /(?:transpileOnly|happyPackMode)(?!"?[=:]false)/.test(text)
  ) {
    return false;
  }
  const problem = "ts-loader checks this file's types with a TypeScript that cannot read refinements.";
  throw needsExec(problem, "webpack", "give ts-loader `transpileOnly: true`");
}
