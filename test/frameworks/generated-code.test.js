// Compiled code goes through a framework's own compiler next, which has rules for the functions and variables in it.
import { describe, expect, test } from "vitest";
import { CHROMIUM } from "../support/browser.js";
import { App } from "./support/app.js";
import { freePort, openPage } from "./support/page.js";

const LABELS = `import { refine } from "ts-refinements";
export class Money { constructor(cents) { this.cents = cents; } }
export const Words = refine(String, { label() { return "<" + this + ">"; } });
export const Numbers = refine(Number, { label() { return "#" + this; } });
export const Sums = refine(Money, {
  "+"(other) { return new Money(this.cents + other.cents); },
  get euros() { return this.cents / 100; },
});
export const Taxes = refine(Money, { "+"(other) { return new Money(this.cents + other.cents + 100); } });`;
const IMPORTS = 'import { Money, Numbers, Sums, Taxes, Words } from "./labels.js";';
const USING = "using Words, Numbers, Sums;";

/** Each kind of site that has generated code. With 1 it shows `#1,2,<1>,#1,2`, and with 2 `#2,3,<2>,#2,4`. */
const sitesOn = (n) =>
  `[${n}.label(), ${n} + 1, String(${n}).label(), ${n}?.label?.(), (new Money(100 * ${n}) + new Money(100 * ${n})).euros].join()`;
const [ONE, TWO] = ["#1,2,<1>,#1,2", "#2,3,<2>,#2,4"];
const TAXED = "function taxed(isOn) { using isOn && Taxes; return (new Money(100) + new Money(100)).euros; }";
const BUTTON = "<button onclick={bump}>{text}</button>";

/** Each has the component, and the text of its button before and after a click. */
const SVELTE = {
  statements: [
    `<script>${IMPORTS} ${USING} let count = 1; $: text = ${sitesOn("count")}; const bump = () => { count += 1; };</script>${BUTTON}`,
    ONE,
    TWO,
  ],
  "statement-conditions": [
    `<script>${IMPORTS} ${USING} ${TAXED} let count = 1, text; const bump = () => count++;
      $: { using count > 1 && Taxes; text = [(new Money(100) + new Money(100)).euros, taxed(count < 2)].join(); }</script>${BUTTON}`,
    "2,3",
    "3,2",
  ],
  "top-level-condition": [
    `<script>${IMPORTS} ${USING} export let isOn = true; using isOn && Taxes; let total = new Money(100);
      $: text = (total + total).euros; const bump = () => { total += new Money(100); };</script>${BUTTON}`,
    "3",
    "7",
  ],
  stores: [
    `<script>import { writable } from "svelte/store"; ${IMPORTS} ${USING} const count = writable(1);
      $: text = ${sitesOn("$count")}; const bump = () => { $count += 1; };</script>${BUTTON}`,
    ONE,
    TWO,
  ],
  "members-in-statements": [
    `<script>${IMPORTS} ${USING} let cart = { total: new Money(100) }; $: text = cart.total.euros;
      const bump = () => { cart.total += new Money(100); };</script>${BUTTON}`,
    "1",
    "2",
  ],
  "index-assignments": [
    `<script>using Refinements.RubyArray; let answers = { a: "no" }, rows = [{ n: 1 }], pair = [1, 2]; const counts = [0];
      $: text = [answers.a, rows[0].n, pair, counts].join(); let key = "a"
      function bump() { const last = rows[-1].n++
        answers[key] = "yes" + last; [pair[0], pair[-1]] = [pair[-1], pair[0]]; return ++counts[-1]; }</script>${BUTTON}`,
    "no,1,1,2,0",
    "yes1,2,2,1,1",
  ],
  "members-of-stores": [
    `<script>import { writable } from "svelte/store"; ${IMPORTS} ${USING} let { step = 1 } = $props();
      const cart = writable({ line: { quantity: 1 } }), text = $derived($cart.line.quantity);
      const bump = () => $cart.line.quantity += step;</script>${BUTTON}`,
    "1",
    "2",
  ],
  "in-place": [
    `<script>import { refine } from "ts-refinements"; ${IMPORTS} const Adds = refine(Money, { "+="(cents) { this.cents += cents; } });
      using Adds; const total = new Money(1); $: text = total.cents; const bump = () => { total += 1; };</script>${BUTTON}`,
    "1",
    "2",
  ],
  "runes-are-no-receivers": [
    `<script>import { refine } from "ts-refinements"; const All = refine(Object, { with() {}, raw() {}, by() {}, pre() {} }); using All;
      let count = $state.raw(1); const text = $derived.by(() => count); $inspect(count).with(() => {}); $effect.pre(() => {});
      const bump = () => count++;</script>${BUTTON}`,
    "1",
    "2",
  ],
  runes: [
    `<script>${IMPORTS} ${USING} let { start = "a".label().length - 2 } = $props(); let count = $state(1);
      const text = $derived(${sitesOn("count")}); const bump = () => { count += start; };</script>${BUTTON}`,
    ONE,
    TWO,
  ],
  "rune-conditions": [
    `<script lang="ts">${IMPORTS} ${USING} ${TAXED} using Date.now() > 0 && Words; let cart = $state({ total: new Money(100) });
      const text = $derived.by(() => [cart.total?.euros.label(), taxed(cart.total.euros > 1)].join());
      const bump = () => { cart.total += new Money(100); };</script>${BUTTON}`,
    "#1,2",
    "#2,3",
  ],
  "own-refinement": [
    `<script module>import { refine } from "ts-refinements"; ${IMPORTS} ${USING}</script>
      <script>const Own = refine(Number, { label() { return super.label() + "!"; } }); using Own;
      let count = 1; $: text = count.label(); const bump = () => count++;</script>${BUTTON}`,
    "#1!",
    "#2!",
  ],
};

const TEMPLATE = '<template><button @click="bump">{{ text }}</button></template>';
const REACTIVE = 'import { computed, ref } from "vue";';
const VUE = {
  setup: [
    `<script setup>${REACTIVE} ${IMPORTS} ${USING} const count = ref(1);
      const text = computed(() => ${sitesOn("count.value")}); const bump = () => { count.value += 1; };</script>${TEMPLATE}`,
    ONE,
    TWO,
  ],
  macros: [
    `<script setup>${IMPORTS} ${USING} defineOptions({ name: "a".label() }); defineEmits({ done: (n) => n + 1 > 0 });
      const text = defineModel({ default: () => (1).label() });
      const props = defineProps({ next: { type: Function, default: (n) => ${sitesOn("n")} } });
      const bump = () => { text.value = props.next(2); };</script>${TEMPLATE}`,
    "#1",
    TWO,
  ],
  "with-defaults": [
    `<script setup lang="ts">${REACTIVE} ${IMPORTS} ${USING}
      const props = withDefaults(defineProps<{ next?: (n: number) => string }>(), { next: (n: number) => ${sitesOn("n")} });
      const text = ref(props.next(1)); const bump = () => { text.value = props.next(2); };</script>${TEMPLATE}`,
    ONE,
    TWO,
  ],
  "destructured-props": [
    `<script setup lang="ts">${REACTIVE} ${IMPORTS} ${USING}
      const { first = (1).label(), sum = (new Money(100) + new Money(100)).euros } = defineProps<{ first?: string; sum?: number }>();
      const text = ref(first); const bump = () => { text.value = sum.label(); };</script>${TEMPLATE}`,
    "#1",
    "#2",
  ],
  "conditions-in-macros": [
    `<script setup>${REACTIVE} ${IMPORTS} ${USING} ${TAXED}
      const props = defineProps({ sum: { type: Function, default(isOn) { using isOn && Taxes; let total = new Money(100); total += total; return total.euros; } } });
      const isOn = ref(false); const text = computed(() => [props.sum(isOn.value), taxed(!isOn.value)].join());
      const bump = () => { isOn.value = true; };</script>${TEMPLATE}`,
    "2,3",
    "3,2",
  ],
  options: [
    `<script>${IMPORTS} ${USING} export default { data: () => ({ count: 1 }),
      computed: { text() { return ${sitesOn("this.count")}; } }, methods: { bump() { this.count += 1; } } };</script>${TEMPLATE}`,
    ONE,
    TWO,
  ],
};

const FRAMEWORKS = {
  svelte: {
    cases: SVELTE,
    plugin: ['import { svelte } from "@sveltejs/vite-plugin-svelte";', "svelte({ configFile: false })"],
    mount: 'import { mount } from "svelte"; const show = (component, target) => mount(component, { target });',
    render: 'import { render } from "svelte/server"; const html = async (component) => render(component).body;',
  },
  vue: {
    cases: VUE,
    plugin: ['import vue from "@vitejs/plugin-vue";', "vue()"],
    mount: 'import { createApp } from "vue"; const show = (component, target) => createApp(component).mount(target);',
    render: `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer";
      const html = (component) => renderToString(createSSRApp(component));`,
  },
};

describe.each(Object.entries(FRAMEWORKS))("%s", (extension, { cases, plugin, mount, render }) => {
  const names = Object.keys(cases);
  const imports = names.map((name, index) => `import C${index} from "./${name}.${extension}";`).join("\n");
  const create = () =>
    new App({
      ...Object.fromEntries(names.map((name) => [`${name}.${extension}`, cases[name][0]])),
      "labels.js": LABELS,
      "vite.config.js": `${plugin[0]} import refinements from "ts-refinements/vite";
        export default { plugins: [refinements(), ${plugin[1]}] };`,
      "index.html": `${names.map((name) => `<div id="${name}"></div>`).join("")}<script type="module" src="/main.js"></script>`,
      "main.js": `${imports} ${mount} ${names.map((name, index) => `show(C${index}, document.getElementById("${name}"));`).join("\n")}`,
      "server.js": `${imports} ${render} for (const each of [${names.map((_, index) => `C${index}`)}])
        console.log(/<button>(.*)<\\/button>/.exec(await html(each))[1].replaceAll("&lt;", "<").replaceAll("&gt;", ">"));`,
    });

  test.skipIf(!CHROMIUM).each(["dev", "preview"])("components update under `vite %s`", async (command) => {
    const app = create();
    if (command === "preview") await app.succeeds("vite build");
    const { url } = await app.serve(`vite ${command} --host 127.0.0.1 --port ${await freePort()}`);
    const { page, shows, errors } = await openPage(url);
    for (const [name, [, before, after]] of Object.entries(cases)) {
      await shows(`#${name} button`, before);
      await page.click(`#${name} button`);
      await shows(`#${name} button`, after);
    }
    expect(errors).toEqual([]);
  });

  test("components render on a server", async () => {
    const app = create();
    await app.succeeds("vite build --ssr server.js");
    const lines = (await app.succeeds("node dist/server.js")).trim().split("\n");
    expect(lines).toEqual(Object.values(cases).map(([, before]) => before));
  });
});
