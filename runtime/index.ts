// React Native's Babel preset cannot compile `export * as`.
import * as Refinements from "./library/refinements.js";

export { Refinements };
export type { Binding } from "./define/binding.js";
export type { FirstParameters } from "./define/check-view-signatures.js";
export { activeRefinements, binding, send, using } from "./define/intrinsics.js";
export { refine, refinement, refineWithoutNesting } from "./define/refine.js";
export { PlainObject, when } from "./define/targets.js";
export type {
  GroupOf,
  Guard,
  PairMembers,
  PairOf,
  PairType,
  PartType,
  ReceiverOf,
  Refinement,
  RefinementOf,
  StaticRefinementOf,
  Target,
} from "./define/types.js";
