export * from "./adding.js";
export * from "./filtering.js";
export * from "./measuring.js";
export * from "./plucking.js";
export * from "./replacing.js";
export * from "./sentences.js";
