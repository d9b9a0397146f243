// A `using` in a component's script holds in its template.
import { describe, expect, test } from "vitest";
import { CHROMIUM } from "../support/browser.js";
import { afterWriting } from "../support/edits.js";
import { page as manual } from "../support/setup-page.js";
import { App } from "./support/app.js";
import { expectMapped, fetchModule, freePort, openPage } from "./support/page.js";

const MONEY = `import { refine } from "ts-refinements";
export const money = (cents) => ({ cents });
export const Money = refine(Object, {
  "+"(other) { return typeof this === "object" ? money(this.cents + other.cents) : super["+"](other); },
  label() { return this.cents + "c"; },
  get dollars() { return this.cents / 100; },
  set dollars(value) { this.cents = value * 100; },
  get grow() { return () => this.cents++; },
});
export const Purses = refine(Array, { "+="(item) { this.push(item); }, all() { return this; } });
export const Loud = refine(String, { shout() { return this + "!"; } });`;

const SCRIPT = `import { Loud, Money, money, Purses } from "./money.js";
using Money, Purses, Refinements.String;
using Date.now() > 0 && Loud;
const count = 1;
const find = (text) => text;`;

const VUE_TEMPLATE = `<template>
  <p id="text" :title='"a b".titleize() + "\\x27&amp;lt;"' :lang=find('x')?.up()>{{ (price + tip).label() }} {{ find("a")?.shout() }}
    {{ find(null)?.shout() }}{{ [1].map(() => ({ a: () => find("b")?.up()})).length &lt; 2 && "ok".up() }} {{ Math.sign(count).label }}</p>
  <p id="loop"><i v-for="({ count, process, Money = 'm'.up() }) in rows.all() &amp;&amp; rows">{{ (count + process).label() }}{{ Money }}</i></p>
  <Slotted v-slot="{ count }"><p id="slot" v-if="(count + tip).cents === 12">{{ (count + tip).label() }}</p></Slotted>
  <p id="kept" v-pre>{{ "a".up() }}</p><p id="purse">{{ purse.length }} {{ package.name.up() }}</p>
  <input v-model.number="price.dollars"><button id="add" @click="price += tip; purse += find(tip)?.label()" />
  <button id="grow" @click="price.grow" @focus="() => find(null)?.up()" />
</template>`;
const VUE_STATE = `price: money(100), tip: money(5), purse: [], rows: [{ count: money(1), process: money(2) }]`;
const SLOTTED = "const Slotted = (_, { slots }) => slots.default({ count: money(7) });";

const SVELTE_MARKUP = `
<p id="text" title="{"a b".titleize()}'&amp;lt;" lang={find('x')?.up()}>{(price + tip).label()} {find("a")?.shout()}
  {find(null)?.shout()}{"ok".up()} {Math.sign(count).label}</p>
<p id="loop">{#each rows.all() as { count, process, Money = "m".up() } (count.label())}<i>{(count + process).label() + Money}</i>{/each}</p>
{#snippet slotted(count)}{@const sum = count + tip}{#if (count + tip).cents === 12}<p id="slot">{sum.label()}</p>{/if}{/snippet}
{@render slotted(money(3) + money(4))}
<p id="kept">{'{{ "a".up() }}'}</p><p id="purse">{purse.length} {#await "n" then count}{count.up()}{/await}</p>
<input type="number" bind:value={price.dollars}><button id="add" onclick={() => { price += tip; purse += find(tip)?.label(); }}>+</button>
{#each [price] as each}<button id="grow" onclick={() => price.dollars += 0.01}>{each.cents}</button>{/each}`;
const svelteState = (wrap) =>
  `let price = ${wrap}(money(100)), tip = money(5), purse = ${wrap}([]); const rows = [{ count: money(1), process: money(2) }];`;

const COMPONENTS = {
  "Vue with <script setup>": `<script setup lang="ts">
import { ref } from "vue";
${SCRIPT}${SLOTTED}
defineProps({ package: { default: { name: "n" } } });
const state = { ${VUE_STATE} };
const price = ref(state.price), tip = state.tip, purse = ref([]), rows = state.rows;
</script>${VUE_TEMPLATE}`,
  "Vue with options": `<script>
${SCRIPT}${SLOTTED}
const price = 1, tip = 2;
export default { components: { Slotted }, props: { package: { default: { name: "n" } } }, methods: { find }, data: () => ({ count, ${VUE_STATE} }) };
</script>${VUE_TEMPLATE}`,
  "Svelte with runes": `<script lang="ts">\n${SCRIPT}${svelteState("$state")}</script>${SVELTE_MARKUP}`,
  "Svelte without runes": `<script>\n${SCRIPT}${svelteState("")}</script>${SVELTE_MARKUP}`,
};

const MOUNT = {
  vue: 'import { createApp } from "vue";\nimport App from "./App.vue";\ncreateApp(App).mount("#app");',
  svelte: 'import { mount } from "svelte";\nimport App from "./App.svelte";\nmount(App, { target: document.body });',
};

function create(file, component, more) {
  return new App({
    "index.html": '<div id="app"></div><script type="module" src="/main.js"></script>',
    "main.js": MOUNT[file.split(".")[1]] ?? "",
    "money.js": MONEY,
    "svelte.config.js": "export default {};",
    "vite.config.js": `import vue from "@vitejs/plugin-vue";
      import { svelte } from "@sveltejs/vite-plugin-svelte";
      import refinements from "ts-refinements/vite";
      export default { plugins: [vue(), svelte(), refinements()] };`,
    [file]: component,
    ...more,
  });
}

const serve = async (app, command) => app.serve(`${command} --host 127.0.0.1 --port ${await freePort()}`);

async function use(url) {
  const opened = await openPage(url);
  const { page, errors } = opened;
  const textOf = async (selector) => (await opened.textOf(selector)).replace(/\s+/g, " ").trim();
  const shows = (selector, text) => expect.poll(() => errors[0] ?? textOf(selector), { timeout: 15_000 }).toBe(text);

  await shows("#text, #loop, #slot, #kept, #purse", '105c a! Ok ,3cM,12c,{{ "a".up() }},0 N');
  expect(await page.getAttribute("#text", "title")).toBe("A B'&lt;");
  expect(await page.getAttribute("#text", "lang")).toBe("X");
  expect(await page.inputValue("input")).toBe("1");
  await page.fill("input", "2");
  await shows("#text", "205c a! Ok");
  await page.click("#add");
  await shows("#text, #purse", "210c a! Ok ,1 N");
  expect(await page.inputValue("input")).toBe("2.05");
  await page.click("#grow");
  await expect.poll(async () => Math.round((await page.inputValue("input")) * 100)).toBe(206);
  return { ...opened, textOf };
}

describe.skipIf(!CHROMIUM).each(Object.entries(COMPONENTS))("%s", (name, component) => {
  const file = name.startsWith("Vue") ? "App.vue" : "App.svelte";

  test("a build shows refined values, and follows the state", async () => {
    const app = create(file, component);
    await app.succeeds("vite build");
    await use((await serve(app, "vite preview")).url);
  });

  test("so does the dev server, with a map into the template, and with hot updates", async () => {
    const app = create(file, component);
    const { url, output } = await serve(app, "vite");
    const { textOf, mark, errors } = await use(url);
    const { code, map } = await fetchModule(`${url}/${file}`);
    expectMapped(code, map, component, ["Math.sign"]);

    const isSameWindow = await mark();
    const edit = (files, text) => afterWriting(app, files, async () => expect(await textOf("#purse")).toBe(text));
    const purse = (call) => component.replace("purse.length", `"a b".${call} + purse.length`);
    // Svelte makes the component afresh at every update. So does Vue once the compiled script changes.
    await edit({ [file]: component.replace('"purse">', '"purse">=') }, file === "App.vue" ? "=1 N" : "=0 N");
    await edit({ [file]: purse("trim()") }, file === "App.vue" ? "a b1 N" : "a b0 N");
    await edit({ "money.js": MONEY.replace("shout()", 'trim() { return "T"; }, shout()') }, "T0 N");
    await edit(
      { [file]: purse('split(" ").toSentence()').replace(".String;", ".String, Refinements.Array;") },
      "a and b0 N",
    );
    expect(output()).not.toMatch(/error|failed/i);
    expect(errors).toEqual([]);
    expect(await isSameWindow()).toBe(true);
  });
});

const SERVER = `import { createSSRApp } from "vue";
import { renderToString } from "vue/server-renderer";
import { render } from "svelte/server";
for (const component of Object.values(import.meta.glob("./*.{svelte,vue}", { eager: true, import: "default" }))) {
  const isSvelte = typeof component === "function";
  console.log(isSvelte ? render(component).body : await renderToString(createSSRApp(component, component.props && { title: "c d" })));
}`;

test("Vue and Svelte render a template on the server, under the `using` of a module script, with CRLF and a BOM", async () => {
  const saved = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  const app = create("App.vue", "", {
    "App.vue": saved(`<script>\n${SCRIPT.replace(/using Date.*/, "")}\n</script>
<script setup>\nconst title = "a b";\n</script>\n<template><p>{{ title\n.titleize() }} {{ (money(1) + money(2)).label() }}</p></template>`),
    "App.svelte": saved(`<script module>\n${SCRIPT}\n</script>\n<p>{"a b"\n.titleize().shout()}</p>`),
    "server.js": SERVER,
    "Manual.vue": /```vue\n([^]*?)```/.exec(manual)[1],
  });
  await app.succeeds("vite build --ssr server.js");
  expect(await app.succeeds("node dist/server.js")).toMatch(/<p>A B!<\/p>[^]*<p>A B 3c<\/p>\n<h1>C D<\/h1>/);
});

test("text that is no JavaScript is not taken for an expression", async () => {
  const script =
    'import { refine } from "ts-refinements";\nconst Minus = refine(Object, { "-": () => 0 });\nusing Minus;';
  const app = create(
    "App.vue",
    `<script setup>${script}</script><template><p v-for="(, key) in { a: 1 }">{{ key }}</p></template>`,
    {
      "App.svelte": `<script>${script} let props = $props();</script><svelte:element this="my-list" title={props - 1} />`,
      "server.js": SERVER,
    },
  );
  await app.succeeds("vite build --ssr server.js");
  expect(await app.succeeds("node dist/server.js")).toMatch(/<my-list title="0">[^]*<p>a<\/p>/);
});

describe.skipIf(!CHROMIUM)("Vue's option `delimiters`", () => {
  const options = '{ compilerOptions: { delimiters: ["[[", "]]"] } }';
  const files = {
    "dist/index.html": '<div id="app"></div><script src="/main.js"></script>',
    "vite.config.js": `import vue from "@vitejs/plugin-vue"; import refinements from "ts-refinements/vite";
      export default { plugins: [vue({ template: ${options} }), refinements()] };`,
    "webpack.config.js": `import { VueLoaderPlugin } from "vue-loader"; import refinements from "ts-refinements/webpack";
      export default { mode: "development", entry: "./main.js", plugins: [refinements(), new VueLoaderPlugin()],
        module: { rules: [{ test: /\\.vue$/, loader: "vue-loader", options: ${options} }] } };`,
  };
  const component = `<script setup>${SCRIPT}</script>
    <template><p>[[ (money(1) + money(2)).cents ]] [[ [["a".up()]&#93;.join() ]] {{ "b".up() }}</p></template>`;

  test.each([
    [undefined, "vite"],
    ["vite build", "vite preview"],
    ["webpack", "vite preview"],
  ])("is followed: %s, %s", async (build, server) => {
    const app = create("App.vue", component, files);
    if (build) await app.succeeds(build);
    await (await openPage((await serve(app, server)).url)).shows("p", '3 A {{ "b".up() }}');
  });
});

describe("what cannot be compiled stops the build", () => {
  const setup = "<script setup>\nusing Refinements.String;\nconst a = 'a';\n</script>\n";
  const svelte = setup.replace(" setup", "");
  test.each([
    ["App.vue", `${setup}<template><p :[a.up()]="1" /></template>`, "5:15 misplaced-using: .* name of an attribute"],
    ["App.vue", `${setup}<style>p { top: v-bind("a.up()") }</style>`, "5:25 misplaced-using: .* in a style"],
    ["App.vue", `${setup}<template src="./a.html" />`, "5:1 misplaced-using: .* `a.up\\(\\)`, .* in another file"],
    ["App.vue", `${setup}<template lang="pug">\np {{ a.up() }}\n</template>`, "5:1 misplaced-using: .* in pug"],
    ["App.svelte", `${svelte}<p>{(await a)?.up()}</p>`, "5:5 misplaced-using: .* beside `await`"],
    ["App.svelte", `${svelte}<p>{a +}</p>`, "5:8 syntax: .* Svelte cannot parse"],
  ])("%s: %#", async (file, component, message) => {
    const app = create(file, component, { "a.html": "<p>{{ a.up() }}</p>" });
    expect(await app.fails("vite build")).toMatch(new RegExp(`${file}:${message}.*\n.*\n.*\n *hint: `));
  });

  test("but not where no refinement can apply", async () => {
    const rest = `<template lang="pug">\np(:[a]="1") {{ a.trim() }}\n</template><style>p { top: v-bind("a.trim()") }</style>`;
    await create("App.vue", setup + rest).succeeds("vite build");
  });
});

describe("Astro", () => {
  const page = `---
import { using } from "ts-refinements";
${SCRIPT.replace("./", "../../")}
const rows = [money(1), money(2)];
---
<!-- é😀 --><p title={"a b".titleize()} lang=\`\${find("x")?.up()}\` {...{ dir: "Rtl".down() }}>{await Promise.resolve(find("a")?.shout())}</p>
{rows.map((count) => <i>{(count + count).label()}<br></i><b>{find(null)?.up()}</b>)}
{["a"].map((text) => { using(Refinements.ActiveSupport); return <u>{!text.isBlank() && <s>{text.up()}</s>}</u>; })}
<p is:raw>{"a".up()}</p><q>{"a".up() + /astro:\\d+/.exec(new Error().stack)}</q>`.replace(
    "{ using }",
    "{ Refinements, using }",
  );
  const files = {
    "astro.config.mjs": `import refinements from "ts-refinements/vite";
      export default { devToolbar: { enabled: false }, vite: { plugins: [refinements()] } };`,
    "money.js": MONEY,
    "src/pages/index.astro": page,
  };

  test("a build has refinements in attributes, and in markup inside expressions", async () => {
    const app = new App(files);
    await app.succeeds("astro build");
    expect(app.read("dist/index.html").replace(/\s*(<[^>]*>)\s*/g, "$1")).toContain(
      '<p title="A B" lang="X" dir="rtl">a!</p><i>2c<br></i><b></b><i>4c<br></i><b></b><u><s>A</s></u><p>{"a".up()}</p>',
    );
  });

  test("in the dev server, a stack trace points at the line of the markup", async () => {
    const { url } = await serve(new App(files), "astro dev");
    expect(await (await fetch(url)).text()).toContain(`Aastro:${page.split("\n").length}</q>`);
  });

  test("the compiler of Astro 5 and 6 has markup refused only where a refinement may apply", async () => {
    const app = new App({
      ...files,
      "node_modules/astro/package.json": { name: "astro", version: "6.0.0" },
      "node_modules/@astrojs/vite-plugin-astro/index.js": "",
      "node_modules/@astrojs/compiler-rs/index.js": 'module.exports = require("@astrojs/compiler/sync");',
      "check.js": `import { transformComponent } from "./node_modules/ts-refinements/dist/transformer/components/index.js";
        const start = "---\\nusing Refinements.String;\\n---\\n";
        for (const markup of process.argv.slice(2)) {
          try { transformComponent(start + markup, { filename: import.meta.dirname + "/a.astro" }); console.log("passed"); }
          catch (error) { console.log(error.reason ?? error); }
        }`,
    });
    const markup = ["{a.map((b) => <p c={b.trim()}>{b}</p><i />)}", "{a && <p c={b.up()} />}", "<p {...b.up()} />"];
    const refused = "A refinement may apply to `b.up()`, but markup is compiled only with Astro 7 or later.";
    expect(await app.succeeds(`node check.js '${markup.join("' '")}'`)).toBe(`passed\n${refused}\n${refused}\n`);
  });
});
