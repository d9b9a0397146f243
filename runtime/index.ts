export type { Binding } from "./define/binding.js";
export { activeRefinements, binding, send, using } from "./define/intrinsics.js";
export * as Refinements from "./library/refinements.js";
export { refine, refinement } from "./define/refine.js";
export { PlainObject, when } from "./define/targets.js";
export type { Guard, PartType, ReceiverOf, Refinement, Target } from "./define/types.js";
