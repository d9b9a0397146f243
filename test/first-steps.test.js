// Follows the README and the tutorial as a new user does: in an empty folder, with the real npm, installing from git.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, inject, test } from "vitest";
import { execute, ROOT } from "./support/project.js";

const TIME_TO_INSTALL = 600_000;
const emptyFolder = () => mkdtempSync(join(inject("scratch"), "first-steps-"));
let repository;

// npm installs a commit, so the files as they are now are committed to a repository of their own.
beforeAll(() => {
  repository = emptyFolder();
  const git = (...args) => execFileSync("git", [`--git-dir=${repository}`, ...args], { cwd: ROOT });
  git("init", "--quiet", "--bare");
  git("--work-tree=.", "add", "--all");
  git("--work-tree=.", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--quiet", "-m", "Test");
});

function blocksOf(page) {
  const blocks = readFileSync(join(ROOT, page), "utf8").matchAll(
    /^```(\w+)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm,
  );
  return [...blocks].map(([, language, code, output]) => ({ language, code, output }));
}

function runInShell(commands, cwd) {
  // The variables that `npm run` sets would point the inner npm at this checkout.
  const inherited = Object.keys(process.env).filter((name) =>
    /^npm_(package|lifecycle|config_local_prefix)/.test(name),
  );
  const env = { ...Object.fromEntries(inherited.map((name) => [name])), REPO: pathToFileURL(repository).href };
  return execute("sh", ["-e", "-c", commands], { cwd, env });
}

test("the README's commands run its example, and set up the project", { timeout: TIME_TO_INSTALL }, async () => {
  const [example, commands] = blocksOf("README.md");
  const folder = emptyFolder();
  writeFileSync(join(folder, "package.json"), '{ "scripts": { "start": "node main.ts" } }\n');
  writeFileSync(join(folder, "main.ts"), example.code);

  const printed = [...example.code.matchAll(/\/\/ => (.*\n)/g)].map(([, line]) => line);
  expect(printed).toHaveLength(4);
  expect(await runInShell(commands.code, folder)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(printed.join("")),
  });
  expect(readFileSync(join(folder, "package.json"), "utf8")).toContain("ts-refinements/register main.ts");
});

test("each step of the tutorial prints what the page shows", { timeout: TIME_TO_INSTALL }, async () => {
  const folder = emptyFolder();
  for (const { language, code, output } of blocksOf("docs/tutorial.md")) {
    if (language === "sh") {
      const { status, stdout, stderr } = await runInShell(code, folder);
      if (output) expect(stdout + stderr, code).toBe(output);
      expect(status !== 0, code + stderr).toBe(/error TS/.test(output));
    } else {
      writeFileSync(join(folder, /^\/\/ (\S+)\n/.exec(code)[1]), code);
    }
  }
  expect(existsSync(join(folder, "dist/main.js"))).toBe(true);
});
