// The modules that build.js makes.

declare module "generated:examples" {
  const examples: readonly [import("./program.js").Example, ...import("./program.js").Example[]];
  export default examples;
}

/** The built runtime as text, by path, and the path of each of the package's entries. */
declare module "generated:runtime-files" {
  export const files: Readonly<Record<string, string>>;
  export const entries: Readonly<Record<string, string>>;
}

/** The package's entries themselves, by specifier. */
declare module "generated:runtime-modules" {
  const modules: ReadonlyMap<string, object>;
  export default modules;
}

/** The declarations of this package and of TypeScript's own library, by path. */
declare module "generated:declarations" {
  const declarations: Readonly<Record<string, string>>;
  export default declarations;
}

/** The bundle of sandbox/worker.ts. */
declare module "generated:sandbox-worker" {
  const source: string;
  export default source;
}
