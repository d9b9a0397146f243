// Writes the playground as static files. The package must be built first, since its runtime is taken from dist/.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { globSync } from "tinyglobby";
import ts from "typescript";
import { readExamples } from "./examples.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const DIST = join(HERE, "../dist");
const quote = JSON.stringify;

/** Each worker is made of `typescript` and one of the others, so that TypeScript is fetched only once. */
const WORKER_SCRIPTS = {
  typescript: "compiler/typescript.ts",
  compiler: "compiler/worker.ts",
  checker: "checker/worker.ts",
};

/** The editor's code reads files through these modules, and the checker has them in memory. */
const NODE_FILES = /\/system\/(?:index|files)\.js$/;

export async function buildPlayground(folder) {
  const generated = { ...runtimeModules(), examples: `export default ${quote(readExamples())};` };
  generated.declarations = `export default ${quote(declarations())};`;
  generated.typescript = "export default globalThis.typescript;";
  generated["sandbox-worker"] = `export default ${quote(await bundle("sandbox/worker.ts", generated))};`;
  const [page, frame, ...workers] = await Promise.all(
    ["page/main.ts", "sandbox/frame.ts", ...Object.values(WORKER_SCRIPTS)].map((entry) => bundle(entry, generated)),
  );

  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const name of ["index.html", "style.css", "icon.svg"]) copyFileSync(join(HERE, name), join(folder, name));
  writeFileSync(join(folder, "page.js"), page);
  Object.keys(WORKER_SCRIPTS).forEach((name, index) => {
    writeFileSync(
      join(folder, `${name}.js`),
      `(globalThis.workerScripts ??= {}).${name} = ${quote(workers[index])};\n`,
    );
  });
  // The script is inline, because a policy that allowed its address would let a program make requests there.
  const sandbox = readFileSync(join(HERE, "sandbox/sandbox.html"), "utf8")
    .replace("SCRIPT_HASH", createHash("sha256").update(frame).digest("base64"))
    .replace("<!-- SCRIPT -->", () => `<script>${frame}</script>`);
  writeFileSync(join(folder, "sandbox.html"), sandbox);
}

/** The runtime twice: as text for the compiler to read, and as modules for a program to import. */
function runtimeModules() {
  const paths = globSync("runtime/**/*.js", { cwd: DIST, ignore: ["runtime/node"] }).sort();
  const files = Object.fromEntries(paths.map((path) => [path, readFileSync(join(DIST, path), "utf8")]));

  const { name, exports } = JSON.parse(readFileSync(join(HERE, "../package.json"), "utf8"));
  const entries = {};
  for (const [subpath, target] of Object.entries(exports)) {
    const path = target?.import?.replace("./dist/", "");
    if (path in files) entries[name + subpath.slice(1)] = path;
  }
  // Compiled code imports these, which `exports` has only as a pattern.
  for (const path of paths.filter((each) => each.includes("/dispatchers/"))) {
    entries[path.replace("runtime", name).replace(/\.js$/, "")] = path;
  }

  const imports = Object.values(entries).map((path, index) => `import * as entry${index} from ${quote(`./${path}`)};`);
  const pairs = Object.keys(entries).map((specifier, index) => `[${quote(specifier)}, entry${index}]`);
  return {
    "runtime-files": `export const files = ${quote(files)};\nexport const entries = ${quote(entries)};`,
    "runtime-modules": `${imports.join("\n")}\nexport default new Map([${pairs.join(", ")}]);`,
  };
}

/** What the checker needs beside a program, by path: this package's types, and TypeScript's for a worker. */
function declarations() {
  const read = (...path) => readFileSync(join(...path), "utf8");
  const own = globSync("runtime/**/*.d.ts", { cwd: DIST, ignore: ["runtime/node"] }).sort();
  const files = Object.fromEntries(own.map((path) => [`/node_modules/ts-refinements/dist/${path}`, read(DIST, path)]));
  const { name, type, exports } = JSON.parse(read(HERE, "../package.json"));
  files["/node_modules/ts-refinements/package.json"] = quote({ name, type, exports });

  const libraries = new Set(["es2023", "esnext.disposable", "webworker"]);
  for (const library of libraries) {
    const text = read(dirname(createRequire(import.meta.url).resolve("typescript")), `lib.${library}.d.ts`);
    files[`/lib/lib.${library}.d.ts`] = text;
    for (const { fileName } of ts.preProcessFile(text).libReferenceDirectives) libraries.add(fileName);
  }
  return files;
}

/** @param generated the text of each module that generated.d.ts declares */
async function bundle(entry, generated) {
  const plugin = {
    name: "generated",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^generated:/ }, ({ path }) => ({ path: path.split(":")[1], namespace: "generated" }));
      if (entry !== WORKER_SCRIPTS.typescript) {
        onResolve({ filter: /^typescript$/ }, ({ path }) => ({ path, namespace: "generated" }));
      }
      onResolve({ filter: NODE_FILES }, () => ({ path: join(HERE, "checker/files.ts") }));
      onLoad({ filter: /./, namespace: "generated" }, ({ path }) => ({ contents: generated[path], resolveDir: DIST }));
    },
  };
  const { outputFiles } = await build({
    entryPoints: [join(HERE, entry)],
    plugins: [plugin],
    alias: { "node:path": join(HERE, "checker/path.ts") },
    bundle: true,
    write: false,
    target: "es2022",
    minify: true,
    // A program prints the names of the runtime's classes.
    keepNames: entry === "sandbox/worker.ts",
  });
  return outputFiles[0].text;
}
