// The one way from source to run view. It uses no Node API, so it also runs in a browser.
import { emit } from "./emit/emit.js";
import type { EmitOptions } from "./emit/file-context.js";
import { takesReceiverElsewhere } from "./emit/foreign-members.js";
import { formatOf, type ModuleFormat } from "./parse/module-format.js";
import type { Analysis } from "./scope/analyze.js";
import { analyze, type AnalyzeOptions } from "./sites/analyze-source.js";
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
  readonly view: View;

  constructor(
    private readonly analysis: Analysis,
    options: EmitOptions & Pick<CompileOptions, "defaultFormat"> = {},
  ) {
    const { file, project } = analysis;
    this.format = formatOf(file, () => project.packages.typeOf(file.filename), options.defaultFormat);
    this.view = emit(analysis, this.format, options);
    this.code = this.view.text;
  }

  /** The absolute paths of the other files that `code` depends on. */
  get dependencies(): string[] {
    return this.analysis.project.dependencies;
  }

  /** Whether a bundle that is no ES module must be strict, for the sake of a member that another module holds. */
  get needsStrictMode(): boolean {
    return takesReceiverElsewhere(this.analysis);
  }

  /** The source of a range of `code`, or `undefined` for support code. */
  originalRange(range: Range): Range | undefined {
    return this.view.tokenRange(range);
  }

  /** The map names the source by its base name, so that the map holds no path of the machine that built it. */
  sourceMap(): SourceMap {
    const { file, project } = this.analysis;
    return sourceMapOf(this.view, file, project.system.path.basename(file.filename));
  }
}

/**
 * @returns `undefined` for a file that needs no change
 * @throws {CompileError} for a fault in the file, or in a module that the file takes a refinement from
 */
export function compile(source: string, options: CompileOptions): Output | undefined {
  const analysis = analyze(source, options);
  return analysis && new Output(analysis, options);
}
