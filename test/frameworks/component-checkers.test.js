// vue-tsc, svelte-check and `astro check`, under `ts-refinements exec`.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { App, TOOLS } from "./support/app.js";

const UNITS = `import { refine } from "ts-refinements";
export const Units = refine(Number, {
  metres() { return \`\${this} m\`; },
  "%"(whole: string) { return whole.length * this; },
});
export const height = (() => { using Units; return (3).metres(); })();
`;
const SCRIPT = `import { Units, height } from "./units";
using Units, Refinements.String;
const size = 2;
const text: string = size.metres().squish() + height;
`;
const OPTIONS = { target: "es2022", module: "esnext", moduleResolution: "bundler", strict: true, skipLibCheck: true };

/** Each `component` has its script from line 2 on, and after it a template with each expression on a line of its own. */
const CHECKERS = {
  "vue-tsc": {
    command: "vue-tsc -b",
    file: "src/Card.vue",
    options: { noEmit: true, types: [], noUnusedLocals: true, jsx: "preserve" },
    component: (script, expressions) =>
      `<script setup lang="ts">\n${script}defineProps<{ title: string }>();</script><template>\n${expressions.map((each) => `{{${each}}}\n`).join("")}</template>\n`,
    errors: /^(?<file>\S+)\((?<line>\d+),(?<column>\d+)\): error TS\d+: (?<message>.*)/gm,
  },
  "svelte-check": {
    command: "svelte-check --output machine --fail-on-warnings",
    file: "src/Card.svelte",
    files: { "svelte.config.js": "export default {};" },
    options: { noEmit: true, types: [], verbatimModuleSyntax: true, allowJs: true, checkJs: true },
    component: (script, expressions) =>
      `<script lang="ts">\n${script}</script>\n${expressions.map((each) => ` {${each}}\n`).join("")}`,
    errors: /ERROR "(?<file>\S+)" (?<line>\d+):(?<column>\d+) "(?<message>.*)"/g,
  },
  "astro check": {
    command: "astro check",
    file: "src/Card.astro",
    options: { noEmit: true, types: [], jsx: "preserve" },
    component: (script, expressions) => `---\n${script}---\n${expressions.map((each) => ` {${each}}\n`).join("")}`,
    errors: /^(?<file>\S+):(?<line>\d+):(?<column>\d+) - error \S+: (?<message>.*)/gm,
  },
};

// From 3.4.5 vue-tsc has Volar 2.5, whose API is another.
CHECKERS["a later vue-tsc"] = {
  ...CHECKERS["vue-tsc"],
  command: `node ${JSON.stringify(join(TOOLS, "vue-tsc-later/bin/vue-tsc.js"))} -b`,
};

function create({ command, options, files, errors }) {
  const app = new App({
    "tsconfig.json": { compilerOptions: { ...OPTIONS, ...options }, include: ["src/**/*"] },
    "src/units.ts": UNITS,
    ...files,
  });
  const check = async (changes) => {
    app.write(changes);
    const { status, output } = await app.shell(`ts-refinements exec ${command}`);
    // eslint-disable-next-line no-control-regex -- Astro colours its output whatever the environment says
    const found = [...output.replace(/\x1b\[\d+m/g, "").matchAll(errors)].map(({ groups }) => groups);
    expect(status === 0, output).toBe(found.length === 0);
    return found.map(({ file, line, column, message }) => `${file}:${line}:${column} ${message}`).sort();
  };
  return { app, check };
}

describe.each(Object.entries(CHECKERS))("%s", (_name, checker) => {
  const { file, component } = checker;

  test("passes a right component, and reports wrong types at their places, on a second run too", async () => {
    const { check } = create(checker);
    expect(await check({ [file]: component(SCRIPT, ["text.trim()", "size * 2"]) })).toEqual([]);
    const wrong = {
      [file]: component(`${SCRIPT}const count: number = text.squish().first("1");\n`, ["count.nothing", "text"]),
      "src/units.ts": `${UNITS}using Units;\nexport const flag: boolean = (1).metres();\n`,
    };
    const expected = [
      `${file}:6:43 Argument of type 'string' is not assignable to parameter of type 'number'.`,
      `${file}:6:7 Type 'string' is not assignable to type 'number'.`,
      `${file}:8:9 Property 'nothing' does not exist on type 'number'.`,
      "src/units.ts:8:14 Type 'string' is not assignable to type 'boolean'.",
    ];
    expect(await check(wrong)).toEqual(expected);
    expect(await check({})).toEqual(expected);
  });

  test("leaves the template alone where a `using` ends before it", async () => {
    const script = 'import { Units } from "./units";\nconst text = (() => { using Units; return 2 % "ab"; })();\n';
    expect(await create(checker).check({ [file]: component(script, ["text % 2"]) })).toEqual([]);
  });

  test("types refined calls and operators in the template, and reports a wrong type there at its place", async () => {
    const expressions = ["text.squish().length", "(size % text).toFixed()", "text.squish().nope", "text.first(text)"];
    expect(await create(checker).check({ [file]: component(SCRIPT, expressions) })).toEqual([
      `${file}:10:14 Argument of type 'string' is not assignable to parameter of type 'number'.`,
      `${file}:9:17 Property 'nope' does not exist on type 'string'.`,
    ]);
  });

  test("reports a compile error in a script at its place", async () => {
    const found = await create(checker).check({ [file]: component("using Refinements.Strnig;\n", ["1"]) });
    expect(found).toEqual([
      expect.stringContaining(`${file}:2:19 unresolved-refinement: \`Refinements\` has no member`),
    ]);
  });

  test("does not pass a component whose template does not parse", async () => {
    const { app } = create(checker);
    app.write({ [file]: component(SCRIPT, ["text +* 1"]) });
    expect(await app.fails(`ts-refinements exec ${checker.command}`)).toContain(file);
  });
});

test("vue-tsc follows a `using` from the plain script into the setup script, and writes declarations", async () => {
  const { app } = create(CHECKERS["vue-tsc"]);
  app.write({
    "src/Card.vue": `<script lang="ts">\n${SCRIPT}export const shared = size.metres();\n</script>
<script setup lang="ts">\ndefineExpose({ own: text.squish() });\n</script>\n<template>{{ text }}</template>\n`,
  });
  await app.succeeds(
    "ts-refinements exec vue-tsc --noEmit false --declaration --emitDeclarationOnly --rootDir src --outDir types",
  );
  expect(app.read("types/Card.vue.d.ts")).toMatch(/const shared: string;[^]*own: string;/);
});

test("vue-tsc --watch goes on after an error", async () => {
  const { app } = create(CHECKERS["vue-tsc"]);
  const { file, component } = CHECKERS["vue-tsc"];
  app.write({ [file]: component(`${SCRIPT}const whole: number = size.metres();\n`, ["text", "whole"]) });
  const output = app.start("ts-refinements exec vue-tsc --watch --preserveWatchOutput");
  await expect.poll(output, { timeout: 120_000 }).toContain("Found 1 error.");
  app.write({ "src/units.ts": UNITS.replace("metres() {", "metres(): any {") });
  await expect.poll(output, { timeout: 120_000 }).toContain("Found 0 errors.");
});

test("svelte-check keeps Svelte's own warnings, in JavaScript and with a preprocessor too", async () => {
  const { app } = create(CHECKERS["svelte-check"]);
  const body = 'using Refinements.String;\nconst name = " a ".squish();\n</script>\n<img src={name}>\n';
  app.write({
    "svelte.config.js": `import { vitePreprocess } from "@sveltejs/vite-plugin-svelte";
      export default { preprocess: vitePreprocess({ script: true }) };`,
    "src/Typed.svelte": `<script lang="ts">\n${body}`,
    "src/Plain.svelte": `<script>\n${body}`,
  });
  const output = await app.succeeds("ts-refinements exec svelte-check --output machine");
  expect(output.match(/WARNING \S+ \d+:\d+/g).sort()).toEqual([
    'WARNING "src/Plain.svelte" 5:1',
    'WARNING "src/Typed.svelte" 5:1',
  ]);
});

test("astro check reads a page's own script too", async () => {
  const page =
    '<script>\nusing Refinements.String;\nconst count: number = " a ".squish();\nconsole.log(count);\n</script>\n';
  expect(await create(CHECKERS["astro check"]).check({ "src/Card.astro": page })).toEqual([
    "src/Card.astro:3:7 Type 'string' is not assignable to type 'number'.",
  ]);
});
