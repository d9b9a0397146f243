export * from "./buffering.js";
export * from "./measuring.js";
export * from "./smoothing.js";
