export * from "./casing.js";
export * from "./cutting.js";
export * from "./inflecting.js";
export * from "./spacing.js";
