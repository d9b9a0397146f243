import { wholeStack } from "../call-stack.js";

/** Either sign is enough, so that one tool can move its files. */
const LINTER_FRAME = /[\\/]@typescript-eslint[\\/]|[\\/]eslint[\\/]lib[\\/]services[\\/]parser-service/;

/**
 * Whether a parser of ESLint is the tool that is asking TypeScript for a program. ESLint lints the trees that the
 * program holds, so under `exec` it would report on the text of the check views.
 */
export function isCalledByLinter(): boolean {
  return LINTER_FRAME.test(wholeStack());
}
