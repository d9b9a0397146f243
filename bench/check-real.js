// What refinements add to a check of real source: rxjs with `using` in each file, against plain `tsc` on rxjs as it is.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { PEERS, printTable, race, ROOT, scratchProject, times } from "./support.js";

const ROUNDS = 5;
const HEADERS = {
  methods: "using Refinements.String, Refinements.Array;",
  operators: "using Refinements.RubyArray;",
};
const ROWS = [
  { name: "7, cold", typescript: "typescript-7", incremental: false, target: 2.5 },
  { name: "7, `incremental`, no change", typescript: "typescript-7", incremental: true, target: 1.5 },
  { name: "6.0, cold", typescript: "typescript", incremental: false, target: 1.5 },
];

function copyOfRxjs(header, { typescript, incremental }) {
  const compilerOptions = {
    target: "es2022",
    module: "preserve",
    lib: ["esnext", "dom"],
    types: [],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    incremental,
  };
  const project = scratchProject({ "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }) });
  const source = join(PEERS, "rxjs/src");
  for (const name of readdirSync(source, { recursive: true }).filter((each) => each.endsWith(".ts"))) {
    project.write(`src/${name}`, `${header}\n${readFileSync(join(source, name), "utf8")}`);
  }
  symlinkSync(join(ROOT, "node_modules", typescript), project.path("node_modules/typescript"), "junction");
  return project.root;
}

/** rxjs has a few errors under today's TypeScript. Both sides must report them, and no others. */
function errorsIn(cwd, args) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (stderr) throw new Error(`${args.join(" ")} failed in ${cwd}:\n${stderr}`);
  return String(stdout.match(/^.*error TS\d+/gm) ?? []);
}

/** Prints the table. @returns the targets that were missed */
export function run() {
  const [tsc, check] = [["node_modules/typescript/bin/tsc"], [join(ROOT, "dist/transformer/cli/main.js"), "check"]];
  const [rows, missed] = [[], []];
  for (const row of ROWS) {
    const plain = copyOfRxjs("", row);
    const expected = errorsIn(plain, tsc);
    const actions = { tsc: () => errorsIn(plain, tsc) };
    for (const [name, header] of Object.entries(HEADERS)) {
      const refined = copyOfRxjs(header, row);
      actions[name] = () => {
        const errors = errorsIn(refined, check);
        if (errors !== expected) throw new Error(`With \`${header}\` the errors are ${errors}, and not ${expected}.`);
      };
    }

    const best = race(actions, ROUNDS);
    const seconds = (name) => `${(best[name] / 1000).toFixed(2)} s`;
    const ratio = (name) => times(best[name] / best.tsc);
    rows.push([row.name, seconds("tsc"), ...Object.keys(HEADERS).map((name) => `${seconds(name)}, ${ratio(name)}`)]);
    for (const name of Object.keys(HEADERS).filter((each) => best[each] > row.target * best.tsc)) {
      missed.push(`check of rxjs with ${name}, TypeScript ${row.name}: ${ratio(name)} tsc, against ${row.target}×`);
    }
  }
  console.log(`Checking rxjs with \`using\` in each file, best of ${ROUNDS}`);
  printTable(["TypeScript", "tsc", "check, `String` and `Array`", "check, `RubyArray`"], rows);
  return missed;
}
