import { describe, expect, test } from "vitest";
import { CHROMIUM } from "../support/browser.js";
import { afterWriting, refinementWith } from "../support/edits.js";
import { App } from "./support/app.js";
import { freePort, openPage } from "./support/page.js";

const PAGE = `---
import { Text } from "../text";
using Text, Refinements.String;
const rule = \`
---
\`;
export const getStaticPaths = () => [{ params: { slug: "Red Fox".snakecase() } }];
const seen: string = [" a ".trim(), "a".big(), rule.length].join();
---
<html><body>
<p>{seen}</p><b></b><i>{"<script>using Nothing;</script>"}</i>
<script>
  import { Text } from "../text";
  using Text;
  document.querySelector("b")!.textContent = [" a ".trim(), "a".big()].join();
</script>
</body></html>
`;

const create = (page = PAGE) =>
  new App({
    "astro.config.mjs": `import refinements from "ts-refinements/vite";
      export default { devToolbar: { enabled: false }, vite: { plugins: [refinements()] } };`,
    "src/text.ts": refinementWith("trim"),
    "src/pages/[slug].astro": page,
  });
const open = async (app, command) =>
  openPage(`${(await app.serve(`${command} --host 127.0.0.1 --port ${await freePort()}`)).url}/red_fox/`);

describe.skipIf(!CHROMIUM)("Astro", () => {
  test("a build has refinements in front matter, in getStaticPaths and in a script for the browser", async () => {
    const app = create();
    await app.succeeds("astro build");
    const { shows } = await open(app, "astro preview");
    await shows("p, b, i", "trim,<big>a</big>,5,trim,<big>a</big>,<script>using Nothing;</script>");
  });

  test("each render has its own answer to a condition, and an export sees it as off", async () => {
    const app = create(`---
import { Text } from "../text";
using Astro.params.slug === "on" && Text;
export const getStaticPaths = () => [" on ", " off "].map((slug) => ({ params: { slug: slug.trim() } }));
const seen = " a ".trim();
---
<p>{seen}</p>`);
    await app.succeeds("astro build");
    const pages = ["on", "off"].map((slug) => /<p>(.*)<\/p>/.exec(app.read(`dist/${slug}/index.html`))[1]);
    expect(pages).toEqual(["trim", "a"]);
  });

  test("the dev server follows the refinement on both sides, and a stack trace points at the source", async () => {
    const app = create();
    const { shows, textOf, page } = await open(app, "astro dev");
    await shows("p, b", "trim,<big>a</big>,5,trim,<big>a</big>");
    await afterWriting(app, { "src/text.ts": refinementWith("trim", "big") }, async () =>
      expect(await textOf("p, b")).toBe("trim,big,5,trim,big"),
    );
    // Astro's stack traces have no columns, with or without refinements.
    const traced = PAGE.replace("rule.length", '"a".up(), /astro:\\d+/.exec(new Error().stack)');
    await afterWriting(app, { "src/pages/[slug].astro": traced }, async () =>
      expect(await page.textContent("p")).toBe("trim,big,A,astro:8"),
    );
  });

  test.each([
    ["using Text, Refinements.String", "using Text, Refinements.Strnig", "[slug].astro:3:25 unresolved-refinement: "],
    ["using Text;", "using Txet;", "[slug].astro:14:9 unresolved-refinement: "],
    ["<script>\n", "<script is:inline type='module'>\n", "[slug].astro:14:3 misplaced-using: "],
  ])("with %j as %j, the error has its place in the page", async (from, to, message) => {
    expect(await create(PAGE.replace(from, to).replace(")!.", ").")).fails("astro build")).toContain(message);
  });
});
