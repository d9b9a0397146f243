// npm run bench -- [SECTION...]: every figure is a ratio to a peer, or to a smaller size, measured in the same run.
import { cpus } from "node:os";
import { printTable } from "./support.js";

async function costs(names) {
  const rows = [];
  for (const name of names) {
    rows.push(...(await (await import(`./${name}.js`)).measure()));
  }
  printTable(
    ["measure", "beside", "result", "target", "others"],
    rows.map(({ name, beside, result, target, peers = [] }) => [name, beside, result, target, peers.join(", ")]),
  );
  return rows.filter(({ isMet }) => !isMet).map(({ name, result, target }) => `${name}: ${result}, against ${target}`);
}

const SECTIONS = {
  dispatch: () => costs(["dispatch", "real-work"]),
  compile: () => costs(["compile", "startup"]),
  vite: () => costs(["vite"]),
  size: () => costs(["size"]),
  shaking: async () => (await import("./shaking.js")).run(),
  programs: async () => (await import("./programs.js")).run(),
  functions: async () => (await import("./functions.js")).run(),
  sites: async () => (await import("./sites.js")).run(),
  scaling: async () => (await import("./scaling.js")).run(),
  check: async () => (await import("./check.js")).run(),
  "check-real": async () => (await import("./check-real.js")).run(),
  rebuild: async () => (await import("./rebuild.js")).run(),
  editor: async () => (await import("./editor.js")).run(),
  library: async () => (await import("./library.js")).run(),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = wanted.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`There is no section "${unknown}". There are: ${Object.keys(SECTIONS).join(", ")}.`);

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}\n`);
const missed = [];
for (const name of wanted) missed.push(...(await SECTIONS[name]()));
console.log(missed.length > 0 ? `Missed:\n${missed.map((line) => `- ${line}`).join("\n")}` : "Every target was met.");
process.exitCode = missed.length > 0 ? 1 : 0;
