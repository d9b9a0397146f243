export * from "./contents.js";
export * from "./creating.js";
export * from "./listing.js";
export * from "./naming.js";
export * from "./removing.js";
export * from "./working-directory.js";
