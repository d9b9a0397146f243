// What the plugin adds to a whole Vite build: rxjs with a `using` in each file, against rxjs as it is with no plugin.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { PEERS, ROOT, scratchProject, times } from "./support.js";
import { leastUsage, usageOf } from "./usage.js";

const ROUNDS = 7;
const TARGET = 2;

function buildOfRxjs(header) {
  const project = scratchProject();
  const source = join(PEERS, "rxjs/src/internal");
  // `umd.ts` imports the package's entries, which are outside this folder.
  const names = readdirSync(source, { recursive: true }).filter((name) => name.endsWith(".ts") && name !== "umd.ts");
  for (const name of names) project.write(`src/${name}`, `${header}\n${readFileSync(join(source, name), "utf8")}`);
  project.write("index.ts", names.map((name) => `export * from ${JSON.stringify(`./src/${name}`)};\n`).join(""));
  symlinkSync(join(ROOT, "node_modules/vite"), project.path("node_modules/vite"), "junction");
  project.write(
    "vite.config.js",
    `${header && 'import refinements from "ts-refinements/vite";'}
    export default { plugins: [${header && "refinements()"}], build: { lib: { entry: "index.ts", formats: ["es"] } } };`,
  );
  const args = ["node_modules/vite/bin/vite.js", "build", "--logLevel", "error"];
  return () => {
    const child = spawn(process.execPath, args, { cwd: project.root, stdio: "inherit" });
    return usageOf(child.pid, async () => {
      if ((await once(child, "exit"))[0] !== 0) throw new Error(`The build in ${project.root} has failed.`);
    });
  };
}

export async function measure() {
  const plain = await leastUsage(ROUNDS, buildOfRxjs(""));
  const refined = await leastUsage(ROUNDS, buildOfRxjs("using Refinements.String, Refinements.Array;"));
  // Only Linux tells the processor time.
  const quantities = ["wall time", "processor time"].filter((quantity) => plain[quantity] > 0);
  return quantities.map((quantity) => ({
    name: `\`vite build\` of rxjs with \`using\` in each file, ${quantity}`,
    beside: `no plugin (${plain[quantity].toFixed(2)} s)`,
    result: times(refined[quantity] / plain[quantity]),
    target: `≤ ${TARGET}×`,
    isMet: refined[quantity] <= TARGET * plain[quantity],
  }));
}
