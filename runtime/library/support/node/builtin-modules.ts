interface NodeModules {
  console: typeof import("node:console");
  crypto: typeof import("node:crypto");
  fs: typeof import("node:fs");
  module: typeof import("node:module");
  os: typeof import("node:os");
  path: typeof import("node:path");
  stream: typeof import("node:stream");
  util: typeof import("node:util");
}

export function hasNodeModules(): boolean {
  return typeof globalThis.process?.getBuiltinModule === "function";
}

/**
 * One of Node's modules, loaded when a method runs. With an `import` of it, the main entry would not load in a browser.
 */
export function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] {
  if (!hasNodeModules()) throw new Error(`This method needs node:${name}, which exists only in Node.js 20.19 or later`);
  return globalThis.process.getBuiltinModule(`node:${name}`) as NodeModules[Name];
}
