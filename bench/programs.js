// Whole programs, each written with methods or functions and again with refinements. Each side is bundled into one app,
// so that the programs share an engine's type feedback, as the parts of a real app do.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import refinements from "../dist/transformer/hosts/esbuild.js";
import { findEngines } from "./engines.js";
import { printTable, ROOT, scratchProject, times } from "./support.js";

const FOLDER = join(ROOT, "bench/programs");
const NAMES = readdirSync(FOLDER).flatMap((file) => /^(\w+)\.plain\.js$/.exec(file)?.[1] ?? []);
const SIDES = ["plain", "refined"];
const ROUNDS = 40;
const PROCESSES = Number(process.env.BENCH_PROCESSES ?? 5);

/** A module that prints each program's answer and its least time. */
async function bundle(side) {
  const contents = `${NAMES.map((name) => `import { run as ${name} } from "./${name}.${side}.js";`).join("\n")}
    const report = Object.entries({ ${NAMES} }).map(([name, run]) => ({ name, run, time: Infinity }));
    for (let round = 0; round < ${ROUNDS}; round++) {
      for (const program of report) {
        const start = performance.now();
        program.answer = program.run();
        program.time = Math.min(program.time, performance.now() - start);
      }
    }
    console.log(JSON.stringify(report));`;
  const outfile = scratchProject().path(`${side}.mjs`);
  // The programs lie in the package `bench`, where this package is not installed.
  const alias = { "ts-refinements": "ts-refinements" };
  const options = { bundle: true, format: "esm", absWorkingDir: ROOT, alias, outfile };
  await build({ ...options, stdin: { contents, resolveDir: FOLDER }, plugins: [refinements()] });
  return outfile;
}

async function ratiosOn(engine, files) {
  const reports = files.map(() => []);
  for (let turn = 0; turn < PROCESSES; turn++) {
    for (const [side, file] of files.entries()) reports[side].push(JSON.parse(await engine.run(file)));
  }
  return NAMES.map((name, index) => {
    const results = reports.map((runs) => runs.map((report) => report[index]));
    if (new Set(results.flat().map(({ answer }) => answer)).size !== 1)
      throw new Error(`The sides of ${name} disagree.`);
    const [plain, refined] = results.map((runs) => Math.min(...runs.map(({ time }) => time)));
    return refined / plain;
  });
}

export async function run() {
  const files = await Promise.all(SIDES.map(bundle));
  const [rows, missed] = [[], []];
  for (const engine of findEngines()) {
    const ratios = await ratiosOn(engine, files);
    const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
    const [mostMean, mostEach] = engine.name.startsWith("Node") ? [1.4, 1.75] : [2, Infinity];
    const target = `≤ ${mostMean}×${mostEach < Infinity ? `, each ≤ ${mostEach}×` : ""}`;
    rows.push([engine.name, ...ratios.map(times), times(mean), target]);
    if (mean > mostMean) missed.push(`whole programs in ${engine.name}: ${times(mean)}, against ≤ ${mostMean}×`);
    for (const [index, ratio] of ratios.entries()) {
      if (ratio > mostEach) missed.push(`${NAMES[index]} in ${engine.name}: ${times(ratio)}, against ≤ ${mostEach}×`);
    }
  }
  printTable(["refined ÷ plain", ...NAMES, "geometric mean", "target"], rows);
  return missed;
}
