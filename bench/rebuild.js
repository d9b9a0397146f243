// What refinements add to building a large project, and to building it again after an edit: `ts-refinements tsc` on a
// generated project with a `using` in each file, against plain tsc on its twin of functions.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { printTable, ROOT, scratchProject, times } from "./support.js";
import { leastUsage, usageOf } from "./usage.js";

const FILES = Number(process.env.BENCH_FILES ?? 500);
const ROUNDS = FILES > 1000 ? 1 : 3;
const TYPESCRIPTS = [
  { version: "6.0", folder: "typescript", targets: { cold: 2, incremental: 2 } },
  { version: "7", folder: "typescript-7", targets: { cold: 4, incremental: 5 } },
];
const PHASES = { cold: "cold build", incremental: "one edit, `incremental`", watch: "one edit, `--watch`" };
const MOST_SECONDS_ADDED_TO_WATCH = FILES > 1000 ? 1 : 0.3;

const WEIGHT = "export class Weight { constructor(readonly grams: number) {} }";
const SIDES = {
  plain: {
    command: ["node_modules/typescript/bin/tsc"],
    units: `${WEIGHT}
      export const add = (a: Weight, b: Weight) => new Weight(a.grams + b.grams);
      export const quoted = (text: string) => JSON.stringify(text), tidy = (text: string) => text.trim();`,
    header: 'import { add, quoted, tidy, Weight } from "./units.js";',
    add: (a, b) => `add(${a}, ${b})`,
    title: (text) => `quoted(tidy(${text}))`,
  },
  refined: {
    command: [join(ROOT, "dist/transformer/cli/main.js"), "tsc"],
    units: `import { refine, refinement } from "ts-refinements";
      ${WEIGHT}
      export const Units = refinement(
        refine(Weight, { "+"(other: Weight) { return new Weight(this.grams + other.grams); } }),
        refine(String, { quoted() { return JSON.stringify(this); } }),
      );`,
    header: 'import { Units, Weight } from "./units.js";\nusing Units, Refinements.String;',
    add: (a, b) => `${a} + ${b}`,
    title: (text) => `${text}.squish().quoted()`,
  },
};

/** The modules form a tree, in which each imports its parent. */
function moduleText(index, { header, add, title }) {
  const parent = Math.floor((index - 1) / 3);
  const report = (name, heading) => `
export function ${name}(parcel: Parcel, columns: number): string[] {
  const stops = parcel.route.map((stop) => stop.toUpperCase()).filter((stop) => !stop.startsWith("${name}"));
  const order = new Map(stops.map((stop, position) => [stop, position] as const));
  return [${heading}, ...[...order.keys()].map((stop) => stop.padStart(columns / 2))];
}`;
  return `${index > 0 ? `import { load as baseLoad } from "./module${parent}.js";` : ""}
${header}
export interface Parcel { sender: string; weight: Weight; route: string[] }
export function load(parcels: { weight: Weight }[]): Weight {
  let carried = ${index > 0 ? "baseLoad(parcels)" : "new Weight(0)"};
  for (const parcel of parcels) carried = ${add("carried", "parcel.weight")};
  return carried;
}
${["label", "receipt"].map((name) => report(name, title("parcel.sender"))).join("")}
${["manifest", "invoice"].map((name) => report(name, "parcel.sender")).join("")}
`;
}

function generate(side, typescript) {
  const compilerOptions = { module: "nodenext", lib: ["es2022"], types: [], strict: true, skipLibCheck: true };
  Object.assign(compilerOptions, { incremental: true, rootDir: "src", outDir: "out" });
  const project = scratchProject({ "tsconfig.json": JSON.stringify({ compilerOptions }), "src/units.ts": side.units });
  for (let index = 0; index < FILES; index++) project.write(`src/module${index}.ts`, moduleText(index, side));
  symlinkSync(join(ROOT, "node_modules", typescript), project.path("node_modules/typescript"), "junction");
  return project;
}

async function measure({ command }, project) {
  let edits = 0;
  const start = (args, options) => spawn(process.execPath, [...command, ...args], { cwd: project.root, ...options });
  const build = () => {
    const child = start([], { stdio: "inherit" });
    return usageOf(child.pid, async () => {
      const [status] = await once(child, "exit");
      if (status !== 0) throw new Error(`The build in ${project.root} has failed.`);
    });
  };
  const buildCold = () => {
    for (const name of ["out", "tsconfig.tsbuildinfo"]) rmSync(project.path(name), { recursive: true, force: true });
    return build();
  };
  const afterEdit = (rebuild) => async () => {
    await sleep(1000);
    const statement = `export const edit${++edits} = 0;`;
    appendFileSync(project.path(`src/module${FILES - 1}.ts`), `${statement}\n`);
    const usage = await rebuild();
    const output = readFileSync(project.path(`out/module${FILES - 1}.js`), "utf8");
    if (!output.includes(statement)) throw new Error("The rebuild has missed the edit.");
    return usage;
  };
  const cold = await leastUsage(ROUNDS, buildCold);
  const incremental = await leastUsage(3, afterEdit(build));

  const watcher = start(["--watch"], { stdio: ["ignore", "pipe", "inherit"], detached: true });
  const lines = createInterface({ input: watcher.stdout })[Symbol.asyncIterator]();
  const nextRound = async () => {
    const { value = "error: The watcher has ended." } = await lines.next();
    if (!value.includes("error")) return nextRound();
    if (!value.includes("Found 0 errors")) throw new Error(value);
  };
  try {
    await nextRound();
    return {
      cold,
      incremental,
      watch: await leastUsage(
        3,
        afterEdit(() => usageOf(watcher.pid, nextRound)),
      ),
    };
  } finally {
    // The tsc of TypeScript 7 starts a native program, which a signal to tsc alone would leave running.
    process.kill(-watcher.pid);
  }
}

/** Prints the table. @returns the targets that were missed */
export async function run() {
  const [rows, missed] = [[], []];
  for (const { version, folder, targets } of TYPESCRIPTS) {
    const plain = await measure(SIDES.plain, generate(SIDES.plain, folder));
    const refined = await measure(SIDES.refined, generate(SIDES.refined, folder));
    const addRow = (phase, quantity, unit, target) => {
      const [theirs, ours] = [plain, refined].map((side) => side[phase][quantity]);
      // Only Linux tells the processor time and the memory.
      if (ours === 0) return;
      const amount = (value) => `${value.toFixed(unit === "s" ? 2 : 0)} ${unit}`;
      const [result, show] =
        phase === "watch" ? [ours - theirs, (value) => `${amount(value)} more`] : [ours / theirs, times];
      const name = `${PHASES[phase]}, ${quantity}`;
      rows.push([version, name, amount(theirs), amount(ours), show(result), show(target)]);
      if (result > target) missed.push(`${name}, TypeScript ${version}: ${show(result)}, against ${show(target)}`);
    };
    for (const [phase, target] of Object.entries({ ...targets, watch: MOST_SECONDS_ADDED_TO_WATCH })) {
      for (const quantity of ["wall time", "processor time"]) addRow(phase, quantity, "s", target);
    }
    addRow("cold", "peak memory", "MB", 2);
  }
  console.log(`Building ${FILES} files`);
  printTable(["TypeScript", "measure", "tsc", "ts-refinements tsc", "result", "target"], rows);
  return missed;
}
