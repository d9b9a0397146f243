import { cpSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { CHROMIUM, launchBrowser } from "./support/browser.js";
import { outputOf } from "./support/conformance.js";
import { afterWriting } from "./support/edits.js";
import { Project, ROOT } from "./support/project.js";

/** A copy of the example, with the development tools that its package.json lists. */
function install(name) {
  const folder = join(ROOT, "examples", name);
  const { devDependencies } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const project = new Project({}, Object.keys(devDependencies));
  cpSync(folder, project.root, { recursive: true, filter: (path) => !/^(?:node_modules|dist)$/.test(basename(path)) });
  return project;
}

test("the tsc example is checked and built by tspc, and runs", async () => {
  const project = install("tsc");
  expect(await project.node(["node_modules/ts-patch/bin/tspc.js"])).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(await outputOf(project.path("dist/main.js"))).toBe("Delivery Due: 2030-01-03T12:00:00.000Z\n");
});

test("the Vite example has no type error", async () => {
  const project = install("vite");
  project.link("typescript", join(ROOT, "node_modules/typescript"));
  expect(await project.cli(["check"])).toMatchObject({ status: 0, stderr: "" });
});

test("the Babel and Jest example passes its tests, with every line covered", async () => {
  const project = install("babel-jest");
  const args = ["node_modules/jest/bin/jest.js", "--coverage", "--cacheDirectory", project.path("node_modules/.cache")];
  const { status, stdout, stderr } = await project.node(args);
  expect(stderr).toContain("2 passed, 2 total");
  expect(stdout).toMatch(/All files(?:\s+\|\s+100){4}/);
  expect(status).toBe(0);
});

describe.skipIf(!CHROMIUM)("the Vite example, in Chromium", () => {
  const LEGEND = ["2 * v = (6, 2)", "v = (3, 1)", "w = (-1, 3)", "v + w = (2, 4)", "-w = (1, -3)"];
  const address = { host: "127.0.0.1", port: 0 };

  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function open(server) {
    const page = await browser.newPage();
    onTestFinished(async () => (await page.close(), await server.close()));
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(server.resolvedUrls.local[0], { timeout: 90_000 });
    return { page, errors, legend: () => page.locator("li").allTextContents() };
  }

  test("renders from the dev server, and follows an edit to the refinement", async () => {
    const project = install("vite");
    const server = await createServer({ root: project.root, logLevel: "silent", server: address });
    const { page, errors, legend } = await open(await server.listen());
    await expect.poll(legend, { timeout: 60_000 }).toEqual(LEGEND);
    expect(await page.locator("line").count()).toBe(LEGEND.length);
    expect(errors).toEqual([]);

    // main.ts stays as it is, and its interpolation of numbers has to become a refined site.
    const edited = project
      .read("src/arithmetic.ts")
      .replace("refine(Number, {", "$&\n    toString() { return this.toFixed(1); },");
    await afterWriting(project, { "src/arithmetic.ts": edited }, async () =>
      expect(await legend()).toContain("2 * v = (6.0, 2.0)"),
    );
  });

  test("renders from a build, and follows the pointer", async () => {
    const config = { root: install("vite").root, logLevel: "silent", preview: address };
    await build(config);
    const { page, errors, legend } = await open(await preview(config));
    await expect.poll(legend, { timeout: 60_000 }).toEqual(LEGEND);

    await page.locator("svg").hover();
    await expect.poll(legend, { timeout: 60_000 }).toContain("v + w = (-1, 3)");
    expect(errors).toEqual([]);
  });
});
