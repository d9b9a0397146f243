// Makes a fresh clone ready: installs what is missing or older than its lockfile, and builds.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";

const pathTo = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));
const modified = (relative) => statSync(pathTo(relative), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command, folder) => execSync(command, { cwd: pathTo(folder), stdio: ["ignore", 2, 2] });

function install(folder) {
  const isCurrent = modified(`${folder}/node_modules/.package-lock.json`) >= modified(`${folder}/package-lock.json`);
  if (!isCurrent) run("npm ci --include=dev", folder);
  return !isCurrent;
}

// Installing the package builds it.
if (!install(".")) run("node scripts/build.js", ".");
if (process.argv.includes("--tests")) install("test/newer-tools");
if (process.argv.includes("--frameworks")) install("test/frameworks");
if (process.argv.includes("--bench")) install("bench");
