// `ts-refinements/runtime`: all that compiled code calls. Published packages depend on it (docs/format.md).
import type { Member, Parts } from "./define/format.js";
import type { Target } from "./define/types.js";

export { capture } from "./define/binding.js";
export { getter, method, setter } from "./format1/class-site.js";
export { mergeMembers } from "./define/members.js";
export { active } from "./dispatch/operands.js";
export { operator } from "./dispatch/operators.js";
export { bind, reference } from "./dispatch/references.js";
export { sender } from "./dispatch/send.js";
export { lazy, primitiveMethod } from "./format1/site.js";
export { verify } from "./define/staleness.js";
export { after } from "./dispatch/super.js";
export { select } from "./dispatch/variants.js";

/** A namespace of the library with just the methods that one file calls, so that a bundle leaves out the others. */
export function pick(...parts: [target: Target, methods: Record<string, Member>, isStatic?: boolean][]): Parts {
  return {
    parts: parts.map(([target, members, isStatic]) => ({
      target,
      isStatic,
      members: Object.setPrototypeOf(members, null),
    })),
  };
}
