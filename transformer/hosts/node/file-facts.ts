// What Node's hooks need to know about a file's syntax. They ask several times, so each text is parsed only once.
import { CompileError, type Source } from "../../parse/errors.js";
import { formatOf, needsModule, usesCommonJs } from "../../parse/module-format.js";
import { parse } from "../../parse/parse.js";
import { type ParsedFile, rangeOf, walk } from "../../parse/tree.js";
import type { Range } from "../../text/positions.js";

export interface FileFacts {
  /** The specifiers of the static imports and re-exports, but for those of types. */
  readonly imports: readonly string[];
  /** Whether any statement imports or exports, in TypeScript's forms for CommonJS too. Such a file is strict. */
  readonly importsOrExports: boolean;
  /** Whether the file exports a `let` or a `var`. */
  readonly exportsVariable: boolean;
  readonly hasTopLevelAwait: boolean;
  readonly needsModule: boolean;
  readonly usesCommonJs: boolean;
  /** Whether the file is an ES module where its package does not say so. */
  readonly looksLikeModule: boolean;
  readonly firstDecorator: Range | undefined;
  /** Whether the file has decorators, resource management or JSX. */
  readonly needsLowering: boolean;
}

const known = new Map<string, { text: string; facts: FileFacts | undefined }>();

/** @returns `undefined` for a file that does not parse. The error is reported when the file is compiled. */
export function factsOf(source: Source): FileFacts | undefined {
  const { filename, text } = source;
  if (known.get(filename)?.text !== text) {
    try {
      known.set(filename, { text, facts: read(parse(source)) });
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      known.set(filename, { text, facts: undefined });
    }
  }
  return known.get(filename)!.facts;
}

function read(file: ParsedFile): FileFacts {
  const { body, extra } = file.program;
  let firstDecorator: Range | undefined;
  let needsLowering = false;
  walk(file.program, (node) => {
    if (node.type === "Decorator") firstDecorator ??= { start: rangeOf(node).start, end: rangeOf(node).end };
    needsLowering ||=
      node.type.startsWith("JSX") || (node.type === "VariableDeclaration" && node.kind.endsWith("using"));
  });

  return {
    imports: body.flatMap((statement) => {
      if (!("source" in statement) || !statement.source) return [];
      const { importKind, exportKind } = statement as { importKind?: string; exportKind?: string };
      return (importKind ?? exportKind) === "type" ? [] : [statement.source.value];
    }),
    importsOrExports: body.some(({ type }) => /^(?:TS)?(?:Import|Export)/.test(type)),
    exportsVariable: body.some((statement) => {
      const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : undefined;
      return declaration?.type === "VariableDeclaration" && declaration.kind !== "const" && !declaration.declare;
    }),
    hasTopLevelAwait: extra?.topLevelAwait === true,
    needsModule: needsModule(file),
    usesCommonJs: usesCommonJs(file),
    looksLikeModule: formatOf(file, () => undefined) === "module",
    firstDecorator,
    needsLowering: needsLowering || firstDecorator !== undefined,
  };
}
