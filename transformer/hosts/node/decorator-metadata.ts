// esbuild writes no metadata for decorators, and dependency injection fails without it. So TypeScript compiles the
// files that need it.
import { dirname } from "node:path";
import type { TsConfigJson } from "get-tsconfig";
import { CompileError, type Source } from "../../parse/errors.js";
import type { Range } from "../../text/positions.js";
import { findTypeScript } from "../../typescript/installation.js";

/** Compiles the types and the decorators of `code`, which was made from `source`. Imports and JSX stay. */
export function withDecoratorMetadata(
  code: string,
  source: Source,
  firstDecorator: Range,
  options: TsConfigJson.CompilerOptions,
): { code: string; map: string } {
  const installation = findTypeScript(dirname(source.filename));
  if (!installation || installation.isNative) {
    const reason =
      "tsconfig.json has `emitDecoratorMetadata`, and to write that for one file takes TypeScript 5.9 or 6.";
    const hint = "Run `npm install --save-dev typescript@6`, or run the output of `ts-refinements build`.";
    throw new CompileError("syntax", source, firstDecorator, reason, hint);
  }

  const ts = installation.require(installation.folder) as typeof import("typescript");
  const {
    target = "es2022",
    strictNullChecks,
    useDefineForClassFields,
    verbatimModuleSyntax,
    jsxFactory,
    jsxFragmentFactory,
  } = options;
  const json = {
    ...{ target, strictNullChecks, useDefineForClassFields, verbatimModuleSyntax, jsxFactory, jsxFragmentFactory },
    ...{
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      module: "preserve",
      jsx: "preserve",
      sourceMap: true,
    },
  };
  const compilerOptions = ts.convertCompilerOptionsFromJson(json, "").options;
  const { outputText, sourceMapText } = ts.transpileModule(code, { fileName: source.filename, compilerOptions });
  return { code: outputText.replace(/^\/\/# sourceMappingURL=.*\s*$(?![^])/m, ""), map: sourceMapText! };
}
