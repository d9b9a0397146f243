import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";

export const bytesOf = (project, file) => readFileSync(project.path(file));

export const manifestWith = (names, more) => ({
  name: "project",
  devDependencies: Object.fromEntries(names.map((name) => [name, "*"])),
  ...more,
});

function contentsOf(folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== "node_modules");
  return entries.map((entry) => {
    const path = join(folder, entry.name);
    return [entry.name, entry.isDirectory() ? contentsOf(path) : readFileSync(path, "latin1")];
  });
}

/** Runs `init` twice. Gives the first report, once the second run has changed no file. */
export async function init(project) {
  const first = await project.cli(["init"]);
  expect(first).toMatchObject({ status: 0, stderr: "" });
  const written = contentsOf(project.root);
  expect((await project.cli(["init"])).stdout).not.toMatch(/^changed/m);
  expect(contentsOf(project.root)).toEqual(written);
  return first.stdout;
}
