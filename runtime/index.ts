export type { Binding } from "./define/binding.js";
export { activeRefinements, binding, send, using } from "./define/intrinsics.js";
export * as Refinements from "./library/refinements.js";
export { refine, refinement, refineWithoutNesting } from "./define/refine.js";
export { PlainObject, when } from "./define/targets.js";
export type {
  GroupOf,
  Guard,
  PartType,
  ReceiverOf,
  Refinement,
  RefinementOf,
  StaticRefinementOf,
  Target,
} from "./define/types.js";
