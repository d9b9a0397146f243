// Node takes longer to find and link the compiler's small modules than to run them, and each build pays for that. So the
// folders that use no Node API are each merged into one file. All other modules keep their paths, since some are loaded
// by path or find their neighbours by `import.meta.url`.
import { rmSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { rollup } from "rollup";
import { globSync } from "tinyglobby";

const MERGED = {
  text: "core",
  parse: "core",
  resolve: "core",
  scope: "core",
  sites: "core",
  emit: "core",
  check: "check",
};

/** @param folder the built compiler */
export async function mergeModules(folder) {
  const chunkOf = (file) => MERGED[relative(folder, file).split(/[\\/]/)[0]];
  const modules = new Set(globSync("**/*.js", { cwd: folder }).map((name) => join(folder, name)));
  const kept = [...modules].filter((file) => !chunkOf(file));
  const bundle = await rollup({
    input: Object.fromEntries(kept.map((file) => [relative(folder, file).slice(0, -".js".length), file])),
    external: (specifier, importer) => !!importer && !modules.has(resolve(importer, "..", specifier)),
    treeshake: false,
    preserveEntrySignatures: "strict",
    onwarn({ message }) {
      throw new Error(message);
    },
  });
  await bundle.write({
    dir: folder,
    manualChunks: chunkOf,
    chunkFileNames: "[name].js",
    hoistTransitiveImports: false,
    minifyInternalExports: false,
  });
  for (const file of modules) if (chunkOf(file)) rmSync(file);
}
