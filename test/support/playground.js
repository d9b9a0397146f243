// Builds the playground, serves it from a folder below the root as a static host might, and opens it in Chromium.
import { mkdtempSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { deflateSync } from "node:zlib";
import { expect, inject } from "vitest";
import { buildPlayground } from "../../playground/build.js";
import { launchBrowser } from "./browser.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
export const PATIENT = { timeout: 60_000 };

/** Written apart from the page's own encoder, so that links which are out there are known to keep working. */
export const fragmentOf = (program) => `#program=${deflateSync(JSON.stringify(program)).toString("base64url")}`;

export async function startSite() {
  const root = mkdtempSync(join(inject("scratch"), "site-"));
  const folder = join(root, "playground");
  const [browser] = await Promise.all([launchBrowser(), buildPlayground(folder)]);

  const served = [];
  const server = createServer(async ({ url }, response) => {
    served.push(url);
    const file = join(root, url.replace(/\/$/, "/index.html"));
    const body = await readFile(file).catch(() => undefined);
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(file)] ?? "text/plain" }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${server.address().port}/playground/`;

  return {
    folder,
    url,
    served,
    open: (address = url) => openTab(browser, address),
    async close() {
      await browser.close();
      server.close();
    },
  };
}

async function openTab(browser, address) {
  const viewport = { width: 1280, height: 1000 };
  const context = await browser.newContext({ viewport, permissions: ["clipboard-read", "clipboard-write"] });
  const page = await context.newPage();
  const [errors, requests] = [[], []];
  page.on("pageerror", (error) => errors.push(error.message));
  context.on("request", (request) => requests.push(request.url()));
  await page.goto(address, PATIENT);

  const textOf = (selector) => page.locator(selector).allTextContents();
  const shows = (selector, texts) => expect.poll(() => textOf(selector), PATIENT).toEqual(texts);
  const goTo = (fragment) => page.evaluate(`location.hash = ${JSON.stringify(fragment)}`);
  return {
    page,
    errors,
    requests,
    textOf,
    shows,
    goTo,
    close: () => context.close(),
    /** Waits for the output, and for the status of the run. */
    prints: (entries, status = "Finished") => shows("#status, [role=log] .entry", [status, ...entries]),
    /** Opens a link to a program, or to the text of its main file. */
    async load(program) {
      const files = typeof program === "string" ? { "main.ts": program } : program;
      await goTo(fragmentOf(files));
      await shows("#source .cm-line", files["main.ts"].split("\n"));
      await shows("[role=tab]", Object.keys(files));
    },
    /** Replaces the text of the file that is shown. */
    async type(text) {
      await page.locator("#source .cm-content").focus();
      await page.keyboard.press("ControlOrMeta+A");
      await page.keyboard.insertText(text);
    },
  };
}
