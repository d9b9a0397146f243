import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compileLibrary } from "./compile-library.js";

/**
 * Adds the generated files to a package whose `dist/` has the source as JavaScript.
 *
 * @param toCommonJs converts the text of an ES module, as the rest of `dist/cjs/` was converted
 */
export async function finishBuild(root, toCommonJs) {
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  writeFileSync(join(root, "dist/cjs/package.json"), '{ "type": "commonjs", "sideEffects": false }\n');
  await compileLibrary(join(root, "dist"), toCommonJs);

  mkdirSync(join(root, "dist/require"));
  for (const entry of Object.values(manifest.exports)) {
    if (entry?.require?.startsWith("./dist/require/")) writeRequireEntry(root, entry);
  }
  chmodSync(join(root, manifest.bin[manifest.name]), 0o755);
}

/**
 * `require("ts-refinements/webpack")` gives the factory itself, and its `default` is the same. That property is not
 * enumerable, because tools such as ESLint refuse an object with a key that they do not know.
 */
function writeRequireEntry(root, entry) {
  const target = JSON.stringify(entry.import.replace("./dist/", "../"));
  const loaded = `require("../transformer/system/require-module.cjs").requireModule(require.resolve(${target}))`;
  // `--require` also runs in the thread of Node's hooks, which needs none itself, and cannot require an ES module.
  const guard = entry.require.endsWith("/register.cjs") ? 'if (!require("node:worker_threads").isInternalThread) ' : "";
  const hasDefault = /^export default |\bas default\b/m.test(readFileSync(join(root, entry.import), "utf8"));
  const [code, types] = hasDefault
    ? [
        `const { default: main, __esModule, ...named } = ${loaded};\n` +
          `module.exports = Object.defineProperty(Object.assign(main, named), "default", { value: main });\n`,
        `type Entry = typeof import(${target}, { with: { "resolution-mode": "import" } });\n` +
          `declare const entry: Entry["default"] & Entry;\nexport = entry;\n`,
      ]
    : [`${guard}module.exports = ${loaded};\n`, `export * from ${target};\n`];
  writeFileSync(join(root, entry.require), code);
  writeFileSync(join(root, entry.require.replace(/\.cjs$/, ".d.cts")), types);
}
