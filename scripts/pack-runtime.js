// Packs the run-time entries of the built package as `ts-refinements-runtime`, which libraries depend on.
// Usage: node scripts/pack-runtime.js [FOLDER]. It prints the path of the tarball, which goes in the root by default.
//
// The files are small, so their number decides how much of a disk they take. That is why the two module formats share
// their folders and their declarations: `x.js` is CommonJS, `x.mjs` is the ES module, and `x.d.ts` describes both.
import { execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { globSync } from "tinyglobby";

const NAME = "ts-refinements-runtime";
const README = `# ${NAME}

What code that is compiled with \`ts-refinements\` needs at run time, without the compiler.

A library depends on this package, imports \`refine\` from it, and has \`ts-refinements\` as a development dependency.
An application needs only \`ts-refinements\`, which has all of this too.
`;
const RELATIVE_SPECIFIER = /(?<=\b(?:from |import |import\()")(\.\.?\/[^"]*)\.js(?=")/g;
/** Matches the comments that have lines of their own. The annotations for bundlers stand within a line. */
const COMMENT = /^ *(?:\/\*\*[^]*?\*\/|\/\/.*)\n/gm;

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (path) => readFileSync(join(root, path), "utf8");
const whole = JSON.parse(read("package.json"));

const isRuntime = (path) => path.includes("dist/cjs/runtime/");
const moved = (path) => path.replace("dist/cjs/runtime/", "dist/");
const entries = Object.entries(whole.exports).filter(([, entry]) => entry?.require && isRuntime(entry.require));

/** The entries that are outside the library get declarations that say that they are ES modules. */
const hasModuleTypes = (subpath) => !subpath.startsWith("./library/");

function conditionsOf(subpath, entry) {
  const stem = moved(entry.require).replace(/\.js$/, "");
  const types = `${stem}.d.${hasModuleTypes(subpath) ? "mts" : "ts"}`;
  return { import: { types, default: `${stem}.mjs` }, require: `${stem}.js` };
}

const manifest = {
  name: NAME,
  version: whole.version,
  description: "The runtime of ts-refinements, for libraries that are compiled with it.",
  license: whole.license,
  type: "commonjs",
  sideEffects: false,
  engines: whole.engines,
  main: moved(whole.main),
  types: moved(whole.types),
  exports: {
    ...Object.fromEntries(entries.map(([subpath, entry]) => [subpath, conditionsOf(subpath, entry)])),
    // An empty entry hides a part of the library, as `null` would, at which Nuxt throws. A string is package.json itself.
    ...Object.fromEntries(Object.entries(whole.exports).filter(([, entry]) => !entry?.require)),
  },
  typesVersions: {
    "*": Object.fromEntries(
      Object.entries(whole.typesVersions["*"])
        .filter(([, paths]) => paths.every(isRuntime))
        .map(([pattern, paths]) => [pattern, paths.map(moved)]),
    ),
  },
  dependencies: { picomatch: whole.dependencies.picomatch },
};

/** The declarations of the entries, and those that they lead to. */
function declarationFiles() {
  const patterns = entries.map(([, entry]) => posix.normalize(entry.require).replace(/\.js$/, ".d.ts"));
  const files = new Set(globSync(patterns, { cwd: root }));
  for (const file of files) {
    for (const [, stem] of read(file).matchAll(RELATIVE_SPECIFIER)) {
      files.add(posix.join(posix.dirname(file), `${stem}.d.ts`));
    }
  }
  return files;
}

const folder = mkdtempSync(join(tmpdir(), `${NAME}-`));
function write(path, text) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}

try {
  for (const file of globSync("**/*.js", { cwd: join(root, "dist/runtime") })) {
    const [module, script] = ["runtime", "cjs/runtime"].map((each) =>
      read(`dist/${each}/${file}`)
        .replace(COMMENT, "")
        .replace(/^(?: {4})+/gm, (spaces) => "\t".repeat(spaces.length / 4)),
    );
    // The names in the library's generated files mean nothing to the reader of a stack trace.
    const isGenerated = /^library\/(?:namespaces|dispatchers)\//.test(file);
    const short = isGenerated ? transformSync(module, { minifyIdentifiers: true, format: "esm" }).code : module;
    write(`dist/${file.replace(/\.js$/, ".mjs")}`, short.replace(RELATIVE_SPECIFIER, "$1.mjs"));
    // No bundler shakes CommonJS, so it needs neither its annotations nor its spaces.
    const options = { minifyWhitespace: true, lineLimit: 160, ...(isGenerated && { minify: true, format: "cjs" }) };
    write(`dist/${file}`, transformSync(script, options).code);
  }
  for (const file of declarationFiles()) write(moved(file), read(file));
  for (const [subpath, entry] of entries.filter(([subpath]) => hasModuleTypes(subpath))) {
    write(conditionsOf(subpath, entry).import.types, `export * from "./${posix.basename(entry.require)}";\n`);
  }
  write("package.json", `${JSON.stringify(manifest, null, 2)}\n`);
  write("README.md", README);
  write("LICENSE", read("LICENSE"));

  const destination = resolve(process.argv[2] ?? root);
  const packed = execSync(`npm pack --silent --pack-destination "${destination}"`, { cwd: folder, encoding: "utf8" });
  console.log(join(destination, packed.trim()));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
