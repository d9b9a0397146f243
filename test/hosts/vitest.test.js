import { spawn } from "node:child_process";
import { describe, expect, onTestFinished, test } from "vitest";
import { afterWriting, EDITS, FILES, SEEN_AT_FIRST } from "../support/edits.js";
import { NEWER_NODE, Project } from "../support/project.js";

const VITEST = "node_modules/vitest/vitest.mjs";
const REPORTER = `import { writeFileSync } from "node:fs";
  import { test } from "vitest";
  import { seen } from "./user.js";
  test("reports", () => writeFileSync(new URL("seen.txt", import.meta.url), seen));`;
const FAILING = [
  'import { test } from "vitest";',
  "using Refinements.String;",
  'test("fails", () => { const text: string = "a".up(); JSON',
  "   .parse(text.down()); });",
].join("\n");

const configWith = (text) => `import refinements from "ts-refinements/vite";\nexport default ${text};`;
/** Keeps the Vitest that runs this file out of the one that it starts. */
const env = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^VITEST|^CI$/.test(name))
    .map((name) => [name, undefined]),
);

describe.each([
  [4, process.execPath, "node_modules/vitest", "experimental: { fsModuleCache: true }"],
  [5, NEWER_NODE, "test/newer-tools/node_modules/vitest", "fsModuleCache: true"],
])("Vitest %i", (_, node, folder, cacheOption) => {
  const create = (files) => new Project({ ...FILES, "seen.test.js": REPORTER, ...files }, [["vitest", folder]]);

  test.skipIf(!node)("a failure points at the source, and the cache on disk holds nothing stale", async () => {
    const project = create({
      "vitest.config.js": configWith(`{ plugins: [refinements()], test: { pool: "threads", ${cacheOption} } }`),
      "failing.test.ts": FAILING,
    });
    const { stderr } = await project.node([VITEST, "run"], { node, env });
    expect(stderr).toContain("failing.test.ts:4:5");
    expect(project.read("seen.txt")).toBe(SEEN_AT_FIRST);

    const { files, seen } = EDITS.at(-1);
    project.write(files);
    expect(await project.node([VITEST, "run", "seen"], { node, env })).toMatchObject({ status: 0 });
    expect(project.read("seen.txt")).toBe(seen);
  });

  test.skipIf(!node)("in watch mode a project's user follows the refinement that it imports", async () => {
    const project = create({
      "vitest.config.js": configWith(
        `{ test: { projects: [{ plugins: [refinements()], test: { name: "one", pool: "threads" } }] } }`,
      ),
    });
    const watcher = spawn(node, [VITEST, "--watch"], {
      cwd: project.root,
      env: { ...process.env, ...env },
      stdio: ["pipe", "ignore", "ignore"],
    });
    onTestFinished(() => void watcher.kill("SIGKILL"));
    const shows = (seen) => () => expect(project.read("seen.txt")).toBe(seen);

    await afterWriting(project, {}, shows(SEEN_AT_FIRST));
    for (const { files, seen } of [EDITS[0], EDITS.at(-1)]) await afterWriting(project, files, shows(seen));
  });
});
