import { expect, test } from "vitest";
import { CHROMIUM } from "../support/browser.js";
import { blocks } from "../support/setup-page.js";
import { App } from "./support/app.js";
import { freePort, openPage } from "./support/page.js";

test.skipIf(!CHROMIUM)("after init, Storybook indexes and shows a story with a `using` statement", async () => {
  const main = blocks[".storybook/main.js"];
  const app = new App({
    "package.json": { type: "module", scripts: { build: "storybook build" }, dependencies: { "ts-refinements": "*" } },
    ".storybook/main.js": main.replace(/ {2}addons.*\n/, ""),
    "src/plain.stories.js": 'export default { title: "Plain" };\nexport const One = { render: () => "one" };',
    "src/shelf.stories.js": `using Refinements.String;
      export default { title: "Shelf" };
      export const Oak = { render: () => "oak shelf".titleize() };`,
  });
  await app.succeeds("ts-refinements init");
  expect(app.read(".storybook/main.js")).toBe(main);
  await app.succeeds("npm run build -- --test");
  expect(Object.keys(JSON.parse(app.read("storybook-static/index.json")).entries)).toEqual([
    "plain--one",
    "shelf--oak",
  ]);

  const { url } = await app.serve(`vite preview --outDir storybook-static --host 127.0.0.1 --port ${await freePort()}`);
  await (await openPage(`${url}/iframe.html?id=shelf--oak`)).shows("#storybook-root", "Oak Shelf");
});
