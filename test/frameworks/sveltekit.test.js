import { expect, test } from "vitest";
import { App } from "./support/app.js";
import { freePort } from "./support/page.js";

const USING = "using Refinements.String;\n";
const FILES = {
  "package.json": {
    type: "module",
    scripts: { dev: "vite dev", build: "vite build", preview: "vite preview" },
    dependencies: { "ts-refinements": "*" },
  },
  "vite.config.js": 'import { sveltekit } from "@sveltejs/kit/vite";\nexport default { plugins: [sveltekit()] };',
  "src/app.html": "<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>",
  "src/routes/+layout.server.ts": `${USING}export const load = () => ({ title: "red fox".titleize() });`,
  "src/routes/+page.svelte": `<script>\n${USING}let { data } = $props();\n</script>\n<p>{data.title.snakecase()}</p>`,
  // The server must not run this file, as it would if it could not read the option.
  "src/routes/browser/+page.js": `${USING}export const ssr = false;\nwindow.title = "a".up();`,
  "src/routes/browser/+page.svelte": "<p>browser</p>",
};

test.each([
  ["a build", "npm run build && npm run preview"],
  ["the dev server", "npm run dev"],
])("%s reads the options of routes that have a `using` statement", async (_name, command) => {
  const app = new App(FILES);
  await app.succeeds("ts-refinements init");
  const { url } = await app.serve(`${command} -- --host 127.0.0.1 --port ${await freePort()}`);
  expect(await (await fetch(url)).text()).toContain("<p>red_fox</p>");
  expect((await fetch(`${url}/browser`)).status).toBe(200);
});
