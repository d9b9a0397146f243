// Copies of real tools in a project, changed as a new release might change them.
import {
  cpSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { expect } from "vitest";
import { ROOT } from "../../support/project.js";
import { TOOLS } from "./app.js";

/** Gives the project its own copy of each package. A changed package is found only by the copies of its dependents. */
export function copyTools(app, ...packages) {
  for (const [name, from = name] of packages.map((each) => [each].flat())) {
    const source = [TOOLS, join(ROOT, "node_modules")].map((folder) => join(folder, from)).find(existsSync);
    linkTree(source, app.path(`node_modules/${name}`));
  }
}

/** Hard links make this quick. So a file of a copy must be replaced, and never written in place. */
function linkTree(from, to) {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const paths = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) linkTree(...paths);
    else if (entry.isFile()) linkSync(...paths);
    else cpSync(...paths, { verbatimSymlinks: true });
  }
}

/** Replaces text in the files under `node_modules` that a glob matches. At least one must have it. */
export function replaceIn(app, glob, before, after) {
  const files = globSync(glob, { cwd: app.path("node_modules"), absolute: true, followSymbolicLinks: false });
  const changed = files.filter((file) => {
    const text = readFileSync(file, "utf8");
    if (text.replaceAll(before, after) === text) return false;
    rmSync(file);
    writeFileSync(file, text.replaceAll(before, after));
    return true;
  });
  expect(changed, `${before} in ${glob}`).not.toEqual([]);
}

export function move(app, from, to) {
  mkdirSync(dirname(app.path(`node_modules/${to}`)), { recursive: true });
  renameSync(app.path(`node_modules/${from}`), app.path(`node_modules/${to}`));
}
