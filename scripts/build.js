// dist/          everything, as ES modules, with the core of the compiler merged
// dist/cjs/      the runtime again as CommonJS, because a Jest test cannot `require` an ES module
// dist/require/  for each tool, a CommonJS entry that loads the ES module
import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { finishBuild } from "./finish-build.js";
import { mergeModules } from "./merge-modules.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);

rmSync(join(root, "dist"), { recursive: true, force: true });
compile(fileNames, {});
compile(
  fileNames.filter((name) => name.startsWith(join(root, "runtime").replaceAll("\\", "/"))),
  { outDir: join(root, "dist/cjs"), module: ts.ModuleKind.CommonJS, moduleResolution: ts.ModuleResolutionKind.Bundler },
);
await mergeModules(join(root, "dist/transformer"));
const compilerOptions = { module: ts.ModuleKind.CommonJS, target: options.target };
await finishBuild(root, (code) => ts.transpileModule(code, { compilerOptions }).outputText);

/** Emits only. `npm run typecheck` reports type errors. */
function compile(files, overrides) {
  const { diagnostics } = ts.createProgram(files, { ...options, ...overrides, noCheck: true }).emit();
  if (diagnostics.length === 0) return;
  console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  process.exit(1);
}
