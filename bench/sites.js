// What each kind of site costs, in each engine that is installed, as a module and inside a bundle.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { buildSync } from "esbuild";
import { transform } from "../dist/transformer/index.js";
import { findNode } from "../scripts/nodes.js";
import { CHROMIUM, launchBrowser } from "../test/support/browser.js";
import { BUSY_PROGRAM, PROGRAM, SITES } from "./sites/program.js";
import { printTable, ROOT, scratchProject, times } from "./support.js";

const RUNS = 3;
const MEAN = "geometric mean";
const targetFor = (name) => (name === MEAN ? 2 : name.startsWith("`send`") ? 10 : 4);

const BUN = [...process.env.PATH.split(delimiter), join(ROOT, "test/frameworks/node_modules/.bin")]
  .map((folder) => join(folder, "bun"))
  .find(existsSync);

async function inChromium(file) {
  // Only a cross-origin isolated page has a precise clock.
  const headers = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
  const html = `<script type="module">${readFileSync(file, "utf8")}</script>`;
  const server = createServer((_, response) =>
    response.writeHead(200, { ...headers, "Content-Type": "text/html" }).end(html),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    const printed = page.waitForEvent("console", { predicate: (line) => line.type() === "log", timeout: 0 });
    await page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: "commit" });
    return (await printed).text();
  } finally {
    await browser.close();
    server.close();
  }
}

/** Each kind's median over several processes, since an engine does not make the same choices every time. */
async function ratiosBy(runOnce) {
  const runs = [];
  while (runs.length < RUNS) runs.push(JSON.parse(await runOnce()));
  const median = (name) => runs.map((each) => each[name]).sort((a, b) => a - b)[RUNS >> 1];
  const ratios = Object.keys(SITES).map((name) => [name, median(name)]);
  const mean = Math.exp(ratios.reduce((sum, [, ratio]) => sum + Math.log(ratio), 0) / ratios.length);
  return new Map([...ratios, [MEAN, mean]]);
}

export async function run() {
  const project = scratchProject();
  const compiled = (name, source) => project.write(name, transform(source, { filename: project.path(name) }).code);
  const [module, busy] = [compiled("sites.js", PROGRAM), compiled("busy.js", BUSY_PROGRAM)];
  const bundle = project.path("bundle.js");
  buildSync({ entryPoints: [module], outfile: bundle, bundle: true, minify: true, format: "esm" });

  const by = (program, file) => program && (() => execFileSync(program, [file]));
  const engines = {
    "Node 20": by(findNode(20), module),
    "Node 24": by(findNode(24), module),
    "Node 20, busy": by(findNode(20), busy),
    "Node 24, busy": by(findNode(24), busy),
    "Node 24, bundled": by(findNode(24), bundle),
    "Chromium, bundled": CHROMIUM && (() => inChromium(bundle)),
    Bun: by(BUN, module),
  };
  const columns = new Map();
  for (const [engine, runOnce] of Object.entries(engines)) {
    if (runOnce) columns.set(engine, await ratiosBy(runOnce));
    else console.log(`Skipped ${engine}, which is not installed.`);
  }

  const names = [...Object.keys(SITES), MEAN];
  printTable(
    ["site, beside plain code", ...columns.keys()],
    names.map((name) => [name, ...[...columns.values()].map((ratios) => times(ratios.get(name)))]),
  );
  return ["Node 20", "Node 24"].flatMap((engine) =>
    [...(columns.get(engine) ?? [])]
      .filter(([name, ratio]) => ratio > targetFor(name))
      .map(([name, ratio]) => `${name}, on ${engine}: ${times(ratio)}, against ≤ ${targetFor(name)}×`),
  );
}
