// `ts-refinements/runtime`: all that compiled code calls. Published packages depend on it (docs/format.md).
export { capture } from "./define/binding.js";
export { mergeMembers } from "./define/members.js";
export { checkFresh, checkMembers } from "./define/staleness.js";
export { linkGetter, linkSetter } from "./dispatch/accessors.js";
export { linkMethod } from "./dispatch/methods.js";
export { active } from "./dispatch/operands.js";
export { linkOperator } from "./dispatch/operators.js";
export { optional } from "./dispatch/optional-chain.js";
export { bind, deferred, interpolate, methodOf, orIndex, reference } from "./dispatch/references.js";
export { linkSend } from "./dispatch/send.js";
export { after, linkSuperCall } from "./dispatch/super.js";
export { whenLoaded } from "./dispatch/unloaded.js";
export { variant } from "./dispatch/variant.js";
export * from "./format1/index.js";
