import type { CompileError } from "../parse/errors.js";
import { parseIfRefined } from "../parse/parse.js";
import type { ParsedFile } from "../parse/tree.js";
import type { ProjectOptions } from "../resolve/project.js";
import type { ActiveRefinements } from "../scope/active-refinements.js";
import { type Analysis, analyzeTree, attemptIn } from "../scope/analyze.js";
import { checkSharedMembers } from "./shared-members.js";

export interface AnalyzeOptions extends ProjectOptions {
  /** Where the file is. Its extension decides the syntax, and its folder what its imports mean. */
  readonly filename: string;
  /**
   * Takes each error in a `using` or a `refine` call, which is then passed over, where by default the first is thrown.
   * A file that does not parse throws either way.
   */
  readonly onError?: (error: CompileError) => void;
}

/** Parses a file, works out what is active where, and checks its members. It gives `undefined` if there is nothing to compile. */
export function analyze(text: string, options: AnalyzeOptions): Analysis | undefined {
  const file = parseIfRefined({ filename: options.system.path.resolve(options.filename), text }, options.parserPlugins);
  if (!file) return undefined;

  let hasErrors = false;
  const report = (error: CompileError): void => {
    if (!options.onError) throw error;
    hasErrors = true;
    options.onError(error);
  };
  const analysis = analyzeTree(file, options, report);
  // Another file's own errors are reported when that file is compiled.
  const activeIn = (other: ParsedFile): ActiveRefinements =>
    (other === file ? analysis : analyzeTree(other, options, () => {})).active;
  for (const definition of analysis.definitions.values()) {
    attemptIn(analysis.project, report, () => checkSharedMembers(definition, analysis.reader.evaluator, activeIn));
  }

  const callsForScope = [...analysis.intrinsics.values()].some((name) =>
    /^(send|binding|activeRefinements)$/.test(name),
  );
  return analysis.usings.size + analysis.definitions.size > 0 || callsForScope || hasErrors ? analysis : undefined;
}
