import { expect, test } from "vitest";
import { afterWriting } from "../support/edits.js";
import { blocks } from "../support/setup-page.js";
import { App } from "./support/app.js";
import { freePort } from "./support/page.js";
import { SEEN, SEEN_WITH_BOTH, SEEN_WITH_TRIM, WITH_BOTH, WITH_TRIM } from "./support/text.js";

const USING = 'import { Text } from "#shared/text";\nusing Text, Refinements.String;\n';
const page = (script, template) =>
  `<script setup lang="ts">\n${USING}${script}\n</script>\n<template>${template}</template>\n`;
const plugin = (name, enforce) => `${USING}export default defineNuxtPlugin({
  enforce: "${enforce}", setup() { useState("order", () => "").value += "${name}".up(); } });`;

const FILES = {
  "package.json": {
    type: "module",
    scripts: { build: "nuxt build", check: "nuxt typecheck" },
    dependencies: { nuxt: "*", "ts-refinements": "*" },
  },
  "nuxt.config.ts":
    'export default defineNuxtConfig({ compatibilityDate: "2026-01-01", devtools: { enabled: false } });',
  "tsconfig.json": {
    files: [],
    references: ["app", "server"].map((each) => ({ path: `.nuxt/tsconfig.${each}.json` })),
  },
  "shared/text.ts": WITH_TRIM,
  "app/app.vue": page('useHead({ title: "Shop" });', "<NuxtPage />"),
  "app/middleware/staff.ts": "export default defineNuxtRouteMiddleware(() => abortNavigation({ statusCode: 403 }));",
  "app/plugins/a.ts": plugin("a", "post"),
  "app/plugins/b.ts": plugin("b", "pre"),
  "app/utils/heading.ts": `${USING}export const heading = (text: string) => text.titleize();`,
  "app/pages/payroll.vue": page('definePageMeta({ middleware: "staff" });', "<p>secret</p>"),
  "app/pages/index.vue": page(
    `definePageMeta({ alias: "/home" });\nconst order = useState<string>("order");\nconst seen = ${SEEN};`,
    '<p>{{ heading("red fox") }} {{ "oak shelf".titleize() }} {{ order }} {{ seen }}</p>',
  ),
  "server/api/seen.ts": `${USING}export default defineEventHandler(() => ${SEEN});`,
};

const textAt = async (url) => (await fetch(url)).text();

async function expectServed(url) {
  const home = await textAt(`${url}/home`);
  expect(home).toContain(`<p>Red Fox Oak Shelf BA ${SEEN_WITH_TRIM}</p>`);
  expect(home).toContain("<title>Shop</title>");
  expect((await fetch(`${url}/payroll`)).status).toBe(403);
  expect(await textAt(`${url}/api/seen`)).toBe(SEEN_WITH_TRIM);
}

test("after init, a build keeps what Nuxt reads from pages, plugins and app.vue, and a wrong type stops the check", async () => {
  const app = new App(FILES);
  expect(await app.succeeds("ts-refinements init")).not.toContain("to do");
  await app.succeeds("npm run build");
  const env = { HOST: "127.0.0.1", PORT: await freePort() };
  await expectServed((await app.serve("node .output/server/index.mjs", { env })).url);

  app.write({ "app/pages/wrong.vue": page("", '{{ "a".titleize().nope }}') });
  const errors = (await app.fails("npm run check")).match(/\S+ error TS.*/g);
  expect(errors).toEqual(["app/pages/wrong.vue(6,29): error TS2339: Property 'nope' does not exist on type 'string'."]);
  expect(app.read(".nuxt/tsconfig.app.json")).toContain("ts-refinements/editor");
});

test("the dev server does the same, and follows a refinement in pages and on the server", async () => {
  const app = new App({ ...FILES, "nuxt.config.ts": blocks["nuxt.config.ts"] });
  const { url } = await app.serve(`nuxt dev --host 127.0.0.1 --port ${await freePort()}`);
  await expect.poll(async () => (await fetch(url)).status, { timeout: 120_000, interval: 500 }).toBe(200);
  await expectServed(url);
  await afterWriting(app, { "shared/text.ts": WITH_BOTH }, async () => {
    expect(await textAt(url)).toContain(`${SEEN_WITH_BOTH}</p>`);
    expect(await textAt(`${url}/api/seen`)).toBe(SEEN_WITH_BOTH);
  });
});

test("with only the plugin for Vite, a page with a `using` statement stops the build", async () => {
  const { "package.json": manifest, "shared/text.ts": text, "app/pages/payroll.vue": payroll } = FILES;
  const app = new App({
    "package.json": manifest,
    "shared/text.ts": text,
    "app/pages/payroll.vue": payroll,
    "nuxt.config.ts": `import refinements from "ts-refinements/vite";
      export default defineNuxtConfig({ vite: { plugins: [refinements()] } });`,
  });
  expect(await app.fails("nuxt build")).toMatch(/payroll.vue:3:1 misplaced-using: Nuxt reads this file[^]*call form/);
});
