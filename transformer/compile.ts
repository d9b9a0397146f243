// The one way from source to run view. It uses no Node API, so it also runs in a browser.
import { emit } from "./emit/emit.js";
import type { EmitOptions } from "./emit/file-context.js";
import { formatOf, type ModuleFormat } from "./emit/imports.js";
import { type Analysis, analyze, type AnalyzeOptions } from "./scope/analyze.js";
import type { Range } from "./text/positions.js";
import { type SourceMap, sourceMapOf } from "./text/source-map.js";
import type { View } from "./text/view.js";

export interface CompileOptions extends Omit<AnalyzeOptions, "onError">, Omit<EmitOptions, "ambientEnums"> {
  /** How a `.js` file imports the runtime if neither it nor its package shows which it is. Node takes it for CommonJS. */
  readonly defaultFormat?: ModuleFormat;
}

/** The run view of a file, and the ways back to its source. */
export class Output {
  readonly code: string;
  /** How `code` imports the runtime. */
  readonly format: ModuleFormat;
  readonly #view: View;

  constructor(
    private readonly analysis: Analysis,
    options: EmitOptions & Pick<CompileOptions, "defaultFormat"> = {},
  ) {
    this.format = formatOf(analysis.file, analysis.project, options.defaultFormat);
    this.#view = emit(analysis, this.format, options);
    this.code = this.#view.text;
  }

  /** The absolute paths of the other files that `code` depends on. */
  get dependencies(): string[] {
    return this.analysis.project.dependencies;
  }

  /** The source of a range of `code`, or `undefined` for support code. */
  originalRange(range: Range): Range | undefined {
    return this.#view.tokenRange(range);
  }

  /** It names the source by its base name, so that it holds no path. */
  sourceMap(): SourceMap {
    const { file, project } = this.analysis;
    return sourceMapOf(this.#view, file, project.system.path.basename(file.filename));
  }
}

/**
 * @returns `undefined` for a file that needs no change
 * @throws {CompileError} for a fault in the file, or in one that its operands lead to
 */
export function compile(source: string, options: CompileOptions): Output | undefined {
  const analysis = analyze(source, options);
  return analysis && new Output(analysis, options);
}
