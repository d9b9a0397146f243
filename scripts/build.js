// dist/          everything, as ES modules
// dist/cjs/      the runtime again as CommonJS, because a Jest test cannot `require` an ES module
// dist/require/  for each tool, a CommonJS entry that loads the ES module
import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { finishLibrary } from "./library-dispatchers.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);

rmSync(join(root, "dist"), { recursive: true, force: true });
compile(fileNames, {});
compile(
  fileNames.filter((name) => name.startsWith(join(root, "runtime").replaceAll("\\", "/"))),
  { outDir: join(root, "dist/cjs"), module: ts.ModuleKind.CommonJS, moduleResolution: ts.ModuleResolutionKind.Bundler },
);
writeFileSync(join(root, "dist/cjs/package.json"), '{ "type": "commonjs", "sideEffects": false }\n');
await finishLibrary(join(root, "dist"));

mkdirSync(join(root, "dist/require"));
for (const entry of Object.values(manifest.exports)) {
  if (entry?.require?.startsWith("./dist/require/") && existsSync(join(root, entry.import))) writeRequireEntry(entry);
}
chmodSync(join(root, manifest.bin[manifest.name]), 0o755);

/** Emits only. `npm run typecheck` reports type errors. */
function compile(files, overrides) {
  const { diagnostics } = ts.createProgram(files, { ...options, ...overrides, noCheck: true }).emit();
  if (diagnostics.length === 0) return;
  console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  process.exit(1);
}

/**
 * `require("ts-refinements/webpack")` gives the factory itself, and its `default` is the same. That property is not
 * enumerable, because tools such as ESLint refuse an object with a key that they do not know.
 */
function writeRequireEntry(entry) {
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
