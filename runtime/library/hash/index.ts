export * from "./compressing.js";
export * from "./flattening.js";
export * from "./merging.js";
export * from "./reading.js";
export * from "./rekeying.js";
export * from "./transforming.js";
