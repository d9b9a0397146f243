// The members that are written in another file than their `refine` call, which the compiler cannot make strict.
import { hasModuleSyntax } from "../parse/module-format.js";
import type { Path } from "../parse/tree.js";
import type { Analysis } from "../scope/analyze.js";
import { mayGetPrimitive, RECEIVER } from "./strict-members.js";

/** Whether the file defines a member that may get a primitive `this`, and is strict only by being in another module. */
export function takesReceiverElsewhere({ definitions, file, reader: { evaluator } }: Analysis): boolean {
  const isElsewhere = (member: Path): boolean => {
    const value = member.is("ObjectMethod") ? undefined : evaluator.attempt(() => evaluator.valueOf(member));
    const code = value?.kind === "function" ? value.path : member;
    return code.file !== file && !code.file.isBundled && hasModuleSyntax(code.file) && RECEIVER.test(code.text);
  };
  return [...definitions.values()].some(
    ({ part }) => mayGetPrimitive(part) && [...part.members!.written.values()].flat().some(isElsewhere),
  );
}
