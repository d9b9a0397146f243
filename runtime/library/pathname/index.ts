export * from "./contents.js";
export * from "./creating.js";
export * from "./listing.js";
export * from "./naming.js";
export * from "./removing.js";
export * from "./working-directory.js";

// So that a declaration file can name these in a program that does not import `ts-refinements/node`.
export type { OpenFile, PathLike, Pathname, PathnameHooks } from "../../node/pathname.js";
