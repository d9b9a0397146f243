// The engines that are present. Each runs a bundled module, and gives the one line that it prints.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { findNode, RUNNING_MAJOR } from "../scripts/nodes.js";
import { ROOT } from "./support.js";

const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name));

const command = (executable) => (file) => execFileSync(executable, [file], { encoding: "utf8" });

const inBrowser = (executablePath) => async (file) => {
  // Only a page that is isolated from other origins has a fine clock.
  const headers = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
  const html = `<link rel="icon" href="data:,"><script type="module">${readFileSync(file, "utf8")}</script>`;
  const server = createServer((_, response) =>
    response.writeHead(200, { ...headers, "Content-Type": "text/html; charset=utf-8" }).end(html),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
  try {
    const page = await browser.newPage();
    const printed = new Promise((resolve, reject) => page.on("console", resolve).on("pageerror", reject));
    const address = `http://127.0.0.1:${server.address().port}/`;
    const [message] = await Promise.all([printed, page.goto(address, { timeout: 0 })]);
    return message.text();
  } finally {
    await browser.close();
    server.close();
  }
};

/** `BENCH_ENGINES=bun,24` keeps those whose names hold one of the words. */
export function findEngines() {
  const bun = [...onPath("bun"), join(ROOT, "test/frameworks/node_modules/.bin/bun")].find(existsSync);
  const browser = process.env.CHROMIUM ?? ["chromium", "google-chrome"].flatMap(onPath).find(existsSync);
  const wanted = (process.env.BENCH_ENGINES ?? "").toLowerCase().split(",");
  const candidates = [
    ...[...new Set([RUNNING_MAJOR, 24])].map((major) => [`Node ${major}`, findNode(major), command]),
    ["Bun", bun, command],
    ["Chromium", browser, inBrowser],
  ].filter(([name]) => wanted.some((word) => name.toLowerCase().includes(word)));
  for (const [name, executable] of candidates) if (!executable) console.log(`${name} is not installed.\n`);
  return candidates.flatMap(([name, executable, runner]) => (executable ? { name, run: runner(executable) } : []));
}
