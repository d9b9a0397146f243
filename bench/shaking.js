// What a bundle pays for a refinement of which it calls three members, beside the same program with plain functions.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import * as vite from "vite";
import webpack from "webpack";
import forEsbuild from "../dist/transformer/hosts/esbuild.js";
import forVite from "../dist/transformer/hosts/vite/index.js";
import forWebpack from "../dist/transformer/hosts/webpack/index.js";
import { printTable, scratchProject } from "./support.js";

/** Each bundles `main.js` for a browser, as for production, to `dist/main.js`. */
const BUNDLERS = {
  esbuild: ({ root }) => {
    const options = { bundle: true, minify: true, format: "esm", outdir: "dist", entryPoints: ["main.js"] };
    return esbuild.build({ ...options, absWorkingDir: root, plugins: [forEsbuild()] });
  },
  Vite: ({ root, path }) => {
    const build = { rolldownOptions: { input: path("main.js"), output: { entryFileNames: "main.js" } } };
    return vite.build({ root, configFile: false, logLevel: "warn", plugins: [forVite()], build });
  },
  async webpack({ root, path }) {
    const options = { mode: "production", context: root, entry: "./main.js", output: { path: path("dist") } };
    const stats = await promisify(webpack)({ ...options, plugins: [forWebpack()] });
    if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  },
};

/** Every member has text of its own that does not compress, so that one which stays in a bundle shows. */
function ownMembers(count) {
  const members = Array.from({ length: count }, (_, n) => ({
    name: `mark${n}`,
    rest: `.replace("${n}", "${createHash("sha256").update(`mark${n}`).digest("base64url")}")`,
  }));
  return {
    name: `3 members of ${count}`,
    most: 2000,
    plain: {
      "marks.js": members.map(({ name, rest }) => `export function ${name}(text) { return text${rest}; }`).join("\n"),
      "main.js": 'import { mark0, mark1, mark2 } from "./marks.js"; console.log(mark2(mark1(mark0(String(210)))));',
    },
    refined: {
      "marks.js": `import { refine } from "ts-refinements";
        export const Marks = refine(String, { ${members.map(({ name, rest }) => `${name}() { return this${rest}; }`)} });`,
      "main.js": 'import { Marks } from "./marks.js"; using Marks; console.log(String(210).mark0().mark1().mark2());',
    },
  };
}

const DATE_FNS = {
  name: "3 functions of all date-fns",
  most: 2500,
  plain: {
    "main.js": `import { addDays, isWeekend, startOfMonth } from "date-fns";
      console.log(isWeekend(addDays(startOfMonth(new Date(2024, 1, 9)), 2)));`,
  },
  refined: {
    "dates.js": `import * as dates from "date-fns"; import { refine } from "ts-refinements";
      export const Dates = refine.functions(Date, dates);`,
    "main.js": `import { Dates } from "./dates.js"; using Dates;
      console.log(new Date(2024, 1, 9).startOfMonth().addDays(2).isWeekend());`,
  },
};

async function bundle(bundler, files) {
  const project = scratchProject(files);
  await BUNDLERS[bundler](project);
  const file = project.path("dist/main.js");
  return { bytes: gzipSync(readFileSync(file)).length, output: String(execFileSync(process.execPath, [file])) };
}

export async function run() {
  const [rows, missed] = [[], []];
  for (const { name, most, ...sides } of [ownMembers(3), ownMembers(100), DATE_FNS]) {
    const cells = [];
    for (const bundler of Object.keys(BUNDLERS)) {
      const [plain, refined] = [await bundle(bundler, sides.plain), await bundle(bundler, sides.refined)];
      if (plain.output !== refined.output) throw new Error(`The sides of "${name}" disagree under ${bundler}.`);
      const added = refined.bytes - plain.bytes;
      cells.push(`${added} B`);
      if (added > most) missed.push(`${name} under ${bundler}: ${added} B, against ≤ ${most} B`);
    }
    rows.push([name, ...cells, `≤ ${most} B`]);
  }
  printTable(["gzipped, above plain functions", ...Object.keys(BUNDLERS), "target"], rows);
  return missed;
}
