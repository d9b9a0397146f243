// The cases under fixtures/conformance and fixtures/cases, for any host to run. Adding a test is adding a folder.
import { existsSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { ROOT } from "./project.js";

const foldersIn = (folder) =>
  existsSync(folder) ? readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory()) : [];

/** Each has a `name` (`area/case`), a `folder`, an `entry`, and `expected` output or an `error` with `code` and `place`. */
const allCases = ["conformance", "cases"].flatMap((suite) =>
  foldersIn(join(ROOT, "fixtures", suite)).flatMap((area) =>
    foldersIn(join(ROOT, "fixtures", suite, area.name)).map(({ name }) => {
      const folder = join(ROOT, "fixtures", suite, area.name, name);
      const files = readdirSync(folder);
      const read = (file) => (files.includes(file) ? readFileSync(join(folder, file), "utf8") : undefined);
      const [code, place] = read("error.txt")?.trim().split(/\s+/) ?? [];
      const entry = files.find((file) => /^main\./.test(file));
      return {
        name: `${area.name}/${name}`,
        folder,
        entry,
        expected: read("expected.txt"),
        error: code && { code, place },
      };
    }),
  ),
);

export const runCases = allCases.filter(({ expected }) => expected !== undefined);
export const errorCases = allCases.filter(({ error }) => error);
export const typeCases = allCases.filter(({ name }) => name.startsWith("types/"));

/** The files that `npm run fixtures` writes beside a case's sources. They are no part of its program. */
export const isGenerated = (filename) => /(?:^|[\\/.])(?:output|check-view)\.\w+$/.test(filename);

/** Copies each case to `<under>/<area>/<case>` in the project. */
export function addCases(project, cases, under = "src") {
  for (const { name, folder } of cases) {
    project.copy(folder, `${under}/${name}`, (source) => !isGenerated(source));
    const packages = project.path(`${under}/${name}/_node_modules`);
    if (existsSync(packages)) renameSync(packages, project.path(`${under}/${name}/node_modules`));
  }
}

/** What a JavaScript file prints. A thread has its own globals and modules, and starts faster than a process. */
export async function outputOf(filename) {
  const worker = new Worker(filename, { stdout: true, execArgv: [], env: { ...process.env, NO_COLOR: "1" } });
  const exited = new Promise((resolve, reject) => worker.on("error", reject).on("exit", resolve));
  const [chunks] = await Promise.all([worker.stdout.toArray(), exited]);
  return Buffer.concat(chunks).toString();
}
