// Makes a fresh clone ready: installs what is missing or older than its lockfile, and builds if the source has changed.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

const pathTo = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));
const modified = (relative) => statSync(pathTo(relative), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command, folder) => execSync(command, { cwd: pathTo(folder), stdio: ["ignore", 2, 2] });

function install(folder) {
  const isCurrent = modified(`${folder}/node_modules/.package-lock.json`) >= modified(`${folder}/package-lock.json`);
  if (!isCurrent) run("npm ci --include=dev", folder);
  return !isCurrent;
}

/** A folder's own time changes when a file in it is deleted. The build writes `dist/require` last. */
function isBuildOld() {
  const sources = ["runtime", "transformer", "scripts"].flatMap((folder) =>
    ["", ...readdirSync(pathTo(folder), { recursive: true })].map((name) => `${folder}/${name}`),
  );
  const built = modified("dist/require");
  return [...sources, "package.json", "tsconfig.json"].some((name) => modified(name) >= built);
}

// Installing the package builds it.
if (!install(".") && isBuildOld()) run("node scripts/build.js", ".");
if (process.argv.includes("--tests")) ["test/newer-tools", "test/packages"].forEach((folder) => install(folder));
if (process.argv.includes("--frameworks")) install("test/frameworks");
if (process.argv.includes("--bench")) ["bench", "test/packages"].forEach((folder) => install(folder));
