// The configurations in docs/setup.md that need a framework, each run as it is printed there.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { blocks, page } from "../support/setup-page.js";
import { App, TOOLS } from "./support/app.js";

const LIBRARY = {
  "src/index.ts": 'using Refinements.String;\nexport const title = "red fox".titleize();\n',
  "tsconfig.json": {
    compilerOptions: { module: "preserve", types: [], skipLibCheck: true, ignoreDeprecations: "6.0" },
  },
};
const TITLE = { "title.js": LIBRARY["src/index.ts"] };
const PROGRAM = { "src/main.js": 'using Refinements.String;\nconsole.log("red fox".titleize());\n' };
const NEXT = { ...TITLE, "pages/index.js": 'import { title } from "../title.js";\nexport default () => title;' };
const ASTRO = { ...TITLE, "src/pages/index.astro": '---\nimport { title } from "../../title.js";\n---\n{title}' };

test.each([
  ["next.config.mjs", NEXT, "next build && cat .next/server/pages/index.html", "Red Fox"],
  ["astro.config.mjs", ASTRO, "astro build && cat dist/index.html", "Red Fox"],
  ["bunfig.toml", PROGRAM, "bun src/main.js", "Red Fox"],
  ["bundle.js", PROGRAM, "bun bundle.js && node dist/main.js", "Red Fox"],
  ["tsup.config.js", LIBRARY, "ts-refinements exec tsup && cat dist/index.d.ts", "title: string"],
  ["tsdown.config.js", LIBRARY, "ts-refinements exec tsdown && cat dist/index.d.mts", "title: string"],
])("%s", async (file, files, command, printed) => {
  const manifest = { type: "module", dependencies: { "ts-refinements": "*" } };
  expect(await new App({ "package.json": manifest, [file]: blocks[file], ...files }).succeeds(command)).toContain(
    printed,
  );
});

test.each([
  "tsx",
  "mocha",
  "bun",
  "next",
  "vite-6",
  "vue",
  "svelte",
  "astro",
  "nuxt",
  "@sveltejs/kit",
  "expo",
  "metro",
  "storybook",
  "wrangler",
  "@playwright/test",
  "pnpm",
  "@yarnpkg/cli-dist",
])("the page names the version of %s that the tests run", (name) => {
  const { version } = JSON.parse(readFileSync(join(TOOLS, name, "package.json"), "utf8"));
  expect(page).toMatch(new RegExp(`^\\|.* ${version.split(".", 2).join("\\.")}\\b`, "m"));
});
