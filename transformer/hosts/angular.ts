// Angular's compiler writes its JavaScript from the very trees that it checks, and its builders take no plugin before it.
// Under `exec` those trees would be check views.
import type TS from "typescript";
import { displayPath } from "#platform";
import SetupError from "../system/setup-error.cjs";
import { isScript } from "../typescript/program/api.js";
import { RefinedFile } from "../typescript/refined-file.js";
import { wholeStack } from "./call-stack.js";

const ANGULAR_FRAME = /[\\/](?:@angular[\\/](?:build|compiler-cli)|@ngtools[\\/]webpack|ng-packagr)[\\/]/;

/** @throws {SetupError} if Angular is the tool that has asked TypeScript for the program, and that has refinements */
export function refuseAngular(program: TS.Program): void {
  if (!ANGULAR_FRAME.test(wholeStack())) return;
  const refined = program.getSourceFiles().find((tree) => isScript(tree) && RefinedFile.open(tree.fileName, tree.text));
  if (!refined) return;
  throw new SetupError(
    `ts-refinements does not support Angular's compiler, which takes no plugin, and ${displayPath(refined.fileName)} has refinements.`,
    "Move that code into a package of its own, build it with `ts-refinements tsc`, and import its output.",
  );
}
