// Runs the TypeScript examples of the manual. A block that begins `// name.ts` is a file for the blocks after it. Any
// other is a program: it prints what its `// =>` comments say, or fails as the `text` block after it shows.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { PACKAGES } from "./support/packages.js";
import { Project, ROOT } from "./support/project.js";

describe.each(["README.md", "docs/language.md", "docs/recipes.md", "docs/errors.md"])("%s", (page) => {
  const text = readFileSync(join(ROOT, page), "utf8");
  const blocks = [...text.matchAll(/^```ts\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm)];
  const nameOf = (code) => /^\/\/ (\S+\.ts)\n/.exec(code)?.[1];
  const files = Object.fromEntries(blocks.filter(([, code]) => nameOf(code)).map(([, code]) => [nameOf(code), code]));
  const programs = blocks
    .filter(([, code]) => !nameOf(code))
    .map(({ 1: code, 2: error, index }) => ({ code, error, line: text.slice(0, index).split("\n").length }));

  test.concurrent.each(programs)("the example at line $line", async ({ code, error }) => {
    const stdout = [...code.matchAll(/\/\/ => (.*)/g)].map(([, printed]) => `${printed}\n`).join("");
    expect(stdout + (error ?? "")).not.toBe("");
    const result = await new Project({ ...files, "main.ts": code }, PACKAGES).cli(["run", "main.ts"]);
    expect(result).toEqual({ status: error ? 1 : 0, stdout, stderr: error ?? "" });
  });
});

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

const pages = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));

test.each(["README.md", "CONTRIBUTING.md", ...pages.map((name) => `docs/${name}`)])(
  "the links of %s lead somewhere",
  (page) => {
    const links = [...readFileSync(join(ROOT, page), "utf8").matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g)];
    const isBroken = ([, file, anchor]) => {
      const path = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
      return !existsSync(path) || (anchor && !anchorsOf(readFileSync(path, "utf8")).includes(anchor));
    };
    expect(links.filter(isBroken).map(([link]) => link)).toEqual([]);
  },
);
