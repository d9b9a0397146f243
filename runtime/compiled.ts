// `ts-refinements/runtime`: all that compiled code calls. Published packages depend on it (docs/format.md).
export { capture } from "./define/binding.js";
export { FORMAT_VERSION as format } from "./define/format.js";
export { mergeMembers } from "./define/members.js";
export { exported, exportPart, functionsPart, knownPart, operandPart, part } from "./define/parts.js";
export { checkFresh, checkMembers } from "./define/staleness.js";
export { ifPresent } from "./define/targets.js";
export { active } from "./dispatch/active.js";
export { apply } from "./dispatch/builtins.js";
export { linkGetter, linkMethod, linkOperator, linkSetter } from "./dispatch/link.js";
export { assign } from "./dispatch/operators.js";
export { optional } from "./dispatch/optional-chain.js";
export {
  classPath,
  guardPath,
  primitivePairPath,
  primitivePath,
  rightPath,
  staticPath,
  unlessReadable,
} from "./dispatch/paths.js";
export { bind, deferred, indexed, interpolate, methodOf, orIndex, readOnly, reference } from "./dispatch/references.js";
export { linkSend } from "./dispatch/send.js";
export { splitGetter, splitMethod, splitOperator, splitSetter } from "./dispatch/split.js";
export { after, linkSuperCall } from "./dispatch/super.js";
export { keep, whenLoaded } from "./dispatch/unloaded.js";
export { variant } from "./dispatch/variant.js";
export * from "./format1/index.js";
