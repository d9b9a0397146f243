// What refinements add to a browser bundle: the least program, and a whole app.
import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import refinements from "../dist/transformer/hosts/esbuild.js";
import { scratchProject, times } from "./support.js";

const FILES = 200;
const LIBRARY_METHODS = ["squish", "titleize", "camelcase", "snakecase", "up", "down"];
const OWN_METHODS = {
  total: "reduce((sum, n) => sum + n, 0)",
  positives: "filter((n) => n > 0)",
  firstTwo: "slice(0, 2)",
  labels: "map(String)",
};

const REFINED = {
  methods: `import { refine } from "ts-refinements";
    export const Numbers = refine(Array, { ${Object.entries(OWN_METHODS).map(([name, body]) => `${name}() { return this.${body}; }`)} });`,
  header: () => 'import { Numbers } from "./methods.js"; using Refinements.String, Numbers;',
  callLibrary: (name) => `title.${name}()`,
  callOwn: (name) => `values.${name}()`,
};
const PLAIN = {
  methods: Object.entries(OWN_METHODS)
    .map(([name, body]) => `export const ${name} = (values) => values.${body};`)
    .join("\n"),
  header: (library, own) =>
    `import { ${own} } from "./methods.js"; import { ${library} } from "ts-refinements/library/string";`,
  callLibrary: (name) => `${name}.call(title)`,
  callOwn: (name) => `${name}(values)`,
};

/** Each file calls four methods of the library and two of the app's own. */
function appFiles({ methods, header, callLibrary, callOwn }) {
  const pick = (names, start, count) => [...names, ...names].slice(start % names.length).slice(0, count);
  const pages = Array.from({ length: FILES }, (_, n) => `page${n}`);
  const files = pages.map((page, n) => {
    const [library, own] = [pick(LIBRARY_METHODS, n, 4), pick(Object.keys(OWN_METHODS), n, 2)];
    const calls = [...library.map(callLibrary), ...own.map(callOwn)];
    return [`${page}.js`, `${header(library, own)} export default (title, values) => [${n}, ${calls}];`];
  });
  const main = `${pages.map((page) => `import ${page} from "./${page}.js";`).join("")}
    for (const page of [${pages}]) console.log(page("a  long Title", [3, -1, 4]));`;
  return { ...Object.fromEntries(files), "methods.js": methods, "main.js": main };
}

async function bundle(files) {
  const entryPoints = [scratchProject(files).path("main.js")];
  // For a browser, esbuild fails on any module of Node's.
  const options = { bundle: true, minify: true, format: "esm", platform: "browser", write: false };
  const [{ contents }] = (await build({ ...options, entryPoints, plugins: [refinements()] })).outputFiles;
  const output = execFileSync(process.execPath, ["--input-type=module"], { input: contents, encoding: "utf8" });
  return { minified: contents.length, gzipped: gzipSync(contents).length, output };
}

export async function measure() {
  const least = await bundle({
    "main.js": "using Refinements.String, Refinements.Array; console.log(Date().squish());",
  });
  const [refined, plain] = [await bundle(appFiles(REFINED)), await bundle(appFiles(PLAIN))];
  if (refined.output !== plain.output) throw new Error("The two apps print different results.");

  const appRow = (kind, most) => ({
    name: `an app of ${FILES} files, ${kind}`,
    beside: `the same with functions (${plain[kind]} B)`,
    result: `${times(refined[kind] / plain[kind])} (${refined[kind]} B)`,
    target: `≤ ${most}×`,
    isMet: refined[kind] <= most * plain[kind],
  });
  return [
    appRow("minified", 2.5),
    appRow("gzipped", 4),
    {
      name: "a browser bundle that calls squish()",
      beside: "minified and gzipped",
      result: `${least.gzipped} B`,
      target: "≤ 1473 B",
      isMet: least.gzipped <= 1473,
    },
  ];
}
