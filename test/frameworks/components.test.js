// Scripts inside Vue, Svelte and HTML files.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CHROMIUM } from "../support/browser.js";
import { afterWriting, refinementWith } from "../support/edits.js";
import { App, TOOLS } from "./support/app.js";
import { expectMapped, fetchModule, freePort, openPage } from "./support/page.js";

/** `seen` tells which of `trim` and `big` are refined. Each `Math` call is a token to look up in a source map. */
const OUTER = `
import { refine, Refinements as Library } from "ts-refinements";
import { Text } from "./text";
const Halves = refine(Number, { "/"(parts: number) { return "in " + parts; } });
using Library.String;
const heading = "red fox".titleize() + Math.trunc(Date.now() * 0);
`;
const INNER = `
using Text, Halves;
const seen = [" a ".trim(), "a".big(), " b  c ".squish(), 6 / 2, heading].join() + Math.sign(Date.now());
`;
const seenWith = (trim, big) => `${trim},${big},b c,in 2,Red Fox01`;
const [AT_FIRST, WITH_BIG] = [seenWith("trim", "<big>a</big>"), seenWith("trim", "big")];
const DECOY = "<script>using Nothing;<\\/script>";

const FRAMEWORKS = {
  vue: {
    component: `<!-- <script>using Nothing;</script> -->
<script setup lang="ts" generic="T extends Array<string>">${INNER}const clicks = ref(0);
</script>
<script lang="ts">import { ref } from "vue";${OUTER}</script>
<template><p>{{ seen }}</p><button @click="clicks++">{{ clicks }}</button></template>
<style>p { color: red }</style>
`,
    main: 'import { createApp } from "vue";\nimport App from "./App.vue";\ncreateApp(App).mount("#app");',
    plugin: ['import vue from "@vitejs/plugin-vue";', "vue()"],
    webpack: [
      'import { VueLoaderPlugin } from "vue-loader";',
      'plugins: [refinements(), new VueLoaderPlugin()], module: { rules: [{ test: /\\.vue$/, loader: "vue-loader" }] }',
    ],
  },
  svelte: {
    component: `<!-- <script>using Nothing;</script> -->
<script module lang="ts">${OUTER}</script>
<p>{seen}</p><button onclick={() => clicks++}>{clicks}</button><i>{"${DECOY}".length}</i>
<script lang="ts">${INNER}let clicks = $state(0);
</script>
<style>p { color: red }</style>
`,
    main: 'import { mount } from "svelte";\nimport App from "./App.svelte";\nmount(App, { target: document.body });',
    plugin: ['import { svelte } from "@sveltejs/vite-plugin-svelte";', "svelte()"],
    webpack: ["", 'plugins: [refinements()], module: { rules: [{ test: /\\.svelte$/, loader: "svelte-loader" }] }'],
  },
};

const viteConfig = ([imports, plugin] = ["", ""]) => `${imports}
import refinements from "ts-refinements/vite";
export default { plugins: [${plugin && `${plugin}, `}refinements()], build: { sourcemap: true, minify: false } };`;

const serve = async (app, command = "vite") => app.serve(`${command} --host 127.0.0.1 --port ${await freePort()}`);

function bundleOf(app) {
  const name = readdirSync(app.path("dist/assets")).find((file) => file.endsWith(".js"));
  return [app.read(`dist/assets/${name}`), app.read(`dist/assets/${name}.map`)];
}

describe.skipIf(!CHROMIUM).each(Object.entries(FRAMEWORKS))("%s", (name, { component, main, plugin, webpack }) => {
  const file = `App.${name}`;
  const create = (more) =>
    new App({
      "index.html": '<div id="app"></div><script type="module" src="/main.js"></script>',
      "main.js": main,
      "text.js": refinementWith("trim"),
      "svelte.config.js": "export default {};",
      "vite.config.js": viteConfig(plugin),
      [file]: component,
      ...more,
    });

  test("a build runs, and its map leads to the component", async () => {
    const app = create();
    await app.succeeds("vite build");
    expectMapped(...bundleOf(app), component, ["Math.trunc(Date", "Math.sign(Date"]);
    const { shows, errors } = await openPage((await serve(app, "vite preview")).url);
    await shows("p", AT_FIRST);
    expect(errors).toEqual([]);
  });

  test("the dev server updates it in place, when it changes and when its refinement does", async () => {
    const app = create();
    const { url, output } = await serve(app);
    const { page, shows, textOf, mark, errors } = await openPage(url);
    await shows("p", AT_FIRST);
    const { code, map } = await fetchModule(`${url}/${file}`);
    expectMapped(code, map, component, ["Math.trunc(Date", "Math.sign(Date"]);
    const isSameWindow = await mark();
    const edit = (files, text) => afterWriting(app, files, async () => expect(await textOf("p")).toBe(text));

    await page.click("button");
    const markup = component.replace("<p>", "<p>seen: ");
    await edit({ [file]: markup }, `seen: ${AT_FIRST}`);
    // Svelte makes the component afresh at every update.
    if (name === "vue") expect(await textOf("button")).toBe("1");
    await edit({ "text.js": refinementWith("trim", "big") }, `seen: ${WITH_BIG}`);
    await edit({ [file]: component.replace("using Text, ", "using ") }, seenWith("a", "<big>a</big>"));
    expect(output()).not.toMatch(/error|failed/i);
    expect(errors).toEqual([]);
    expect(await isSameWindow()).toBe(true);

    await afterWriting(app, { [file]: component.replace("using Text", "using Txet") }, async () =>
      expect(await textOf("vite-error-overlay .message-body")).toMatch(/App\.\w+:\d+:7 unresolved-refinement/),
    );
    await edit({ [file]: component }, WITH_BIG);
  });

  test("webpack builds it", async () => {
    const plain = component.replace(/ (?:lang|generic)=".*?"|: number|<style>.*/g, "");
    const app = create({
      [file]: plain.replace("./text", "./text.js"),
      "dist/index.html": '<div id="app"></div><script src="/main.js"></script>',
      "webpack.config.js": `${webpack[0]}\nimport refinements from "ts-refinements/webpack";
        export default { mode: "development", entry: "./main.js", ${webpack[1]} };`,
    });
    await app.succeeds("webpack");
    await (await openPage((await serve(app, "vite preview")).url)).shows("p", AT_FIRST);
  });

  test.each([
    ["using Text, Halves;", "using Text, Hlaves;", "Hlaves", "unresolved-refinement"],
    ["using Library.String;", "using Library.Strnig;", "Strnig", "unresolved-refinement"],
    ["const seen =", "const seen = = ", "=  [", "syntax"],
    ["using Library.String;", "using Date.now() > 0 && Library.String;", "Library.String", "misplaced-using"],
  ])("with %j as %j, the error has its place in the component", async (from, to, token, code) => {
    const broken = component.replace(from, to);
    const lines = broken.slice(0, broken.indexOf(token)).split("\n");
    const output = await create({ [file]: broken }).fails("vite build");
    expect(output).toContain(`${file}:${lines.length}:${lines.at(-1).length + 1} ${code}: `);
    expect(output).toContain("hint: ");
  });
});

describe.skipIf(!CHROMIUM)("HTML", () => {
  const PAGE = `<!doctype html><p></p><b></b>
<script type="text/plain">using Nothing;</script>
<script type="module">
  import { Text } from "./text.js";
  using Text;
  document.querySelector("p").textContent = [" a ".trim(), "a".big(), Math.sign(Date.now())].join();
</script>
<script type="module">using Refinements.String; document.querySelector("b").textContent = "a".up();</script>`;
  const create = (page) =>
    new App({ "index.html": page, "text.js": refinementWith("trim"), "vite.config.js": viteConfig() });

  test("the dev server compiles and maps each module script, and follows its refinement", async () => {
    const app = create(PAGE);
    const { url, output } = await serve(app);
    const { shows, textOf } = await openPage(url);
    await shows("p, b", "trim,<big>a</big>,1,A");
    const { code, map } = await fetchModule(`${url}/index.html?html-proxy&index=0.js`);
    expectMapped(code, map, PAGE, ["Math.sign"]);
    await afterWriting(app, { "text.js": refinementWith("trim", "big") }, async () =>
      expect(await textOf("p")).toBe("trim,big,1"),
    );
    expect(output()).not.toMatch(/error|failed/i);
  });

  test("Vite 6, the oldest that the plugin serves, builds and serves it too", async () => {
    const [app, vite] = [create(PAGE), `node ${JSON.stringify(join(TOOLS, "vite-6/bin/vite.js"))}`];
    await app.succeeds(`${vite} build`);
    for (const command of [`${vite} preview`, vite]) {
      await (await openPage((await serve(app, command)).url)).shows("p, b", "trim,<big>a</big>,1,A");
    }
  });

  test("a build runs", async () => {
    const app = create(PAGE);
    await app.succeeds("vite build");
    await (await openPage((await serve(app, "vite preview")).url)).shows("p, b", "trim,<big>a</big>,1,A");
  });

  test.each([
    [PAGE.replace("using Text", "using Txet").replaceAll("\n", "\r\n"), "index.html:5:9 unresolved-refinement: "],
    [PAGE.replace(' type="text/plain"', ""), "index.html:2:9 misplaced-using: This script goes to the browser"],
  ])("an error has its place in the page: %#", async (page, message) => {
    expect(await create(page).fails("vite build")).toContain(message);
  });
});

test("Vue Router reads the `definePage` of a page with a `using` statement", async () => {
  const app = new App({
    "vite.config.js": viteConfig([
      'import vue from "@vitejs/plugin-vue";\nimport router from "vue-router/vite";',
      "router({ dts: false }), vue()",
    ]),
    "src/pages/pay.vue": `<script setup>
using Refinements.String;
definePage({ path: "/payroll", meta: { isGuarded: true } });
</script><template>{{ "a".up() }}</template>`,
    "main.js": 'import { routes } from "vue-router/auto-routes";\nconsole.log(routes[0].path, routes[0].meta);',
  });
  await app.succeeds("vite build --ssr main.js");
  expect(await app.succeeds("node dist/main.js")).toBe("/payroll { isGuarded: true }\n");
});
