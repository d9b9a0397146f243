import { createServer } from "node:net";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, onTestFinished } from "vitest";
import { launchBrowser } from "../../support/browser.js";

export const PATIENT = { timeout: 120_000 };

/** A port that was free a moment ago, for a server that does not take 0. */
export async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Opens a page in Chromium for the rest of the test. */
export async function openPage(url) {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(url, PATIENT);

  const textOf = async (selector) => (await page.locator(selector).allTextContents()).join();
  return {
    page,
    errors,
    textOf,
    shows: (selector, text) => expect.poll(() => textOf(selector), PATIENT).toBe(text),
    /** Marks the window. The result tells whether it is still that window, and so whether the page was not reloaded. */
    async mark() {
      await page.evaluate("window.marked = true");
      return () => page.evaluate("window.marked === true");
    },
  };
}

const placeOf = (text, token) => {
  expect(text).toContain(token);
  const lines = text.slice(0, text.indexOf(token)).split("\n");
  return { line: lines.length, column: lines.at(-1).length };
};

/** The map must lead from each token in `code` to the same token in `source`, and carry that source. */
export function expectMapped(code, map, source, tokens) {
  const traced = new TraceMap(map);
  for (const token of tokens) {
    const { source: name, line, column } = originalPositionFor(traced, placeOf(code, token));
    expect({ line, column }, token).toEqual(placeOf(source, token));
    expect(traced.sourcesContent[traced.resolvedSources.indexOf(name)]).toBe(source);
  }
}

/** A module as a dev server sends it, and its inline map. */
export async function fetchModule(url) {
  const code = await (await fetch(url)).text();
  const [, encoded] = [...code.matchAll(/sourceMappingURL=data:.*base64,(.*)/g)].at(-1);
  return { code, map: JSON.parse(Buffer.from(encoded, "base64").toString()) };
}
