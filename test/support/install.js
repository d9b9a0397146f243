// Runs once before the tests: builds and packs the package, and unpacks it where every test project can link to it.
import { execFileSync, execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { installCommand, NEWER_NODE } from "../../scripts/nodes.js";

const root = fileURLToPath(new URL("../..", import.meta.url));

export default function install(vitest) {
  const remove = installUnder(tmpdir(), vitest);
  return () => {
    remove();
    if (!NEWER_NODE) console.warn(`Tests that need Node 22 or later are skipped. To run them: ${installCommand(22)}`);
  };
}

/** @returns the function that removes it all again */
export function installUnder(folder, { provide }) {
  mkdirSync(folder, { recursive: true });
  const scratch = realpathSync(mkdtempSync(join(folder, "ts-refinements-")));
  // The tests must never run an older build than the source.
  execFileSync(process.execPath, ["scripts/setup.js"], { cwd: root, stdio: "inherit" });
  const packed = execSync(`npm pack --ignore-scripts --silent --pack-destination "${scratch}"`, { cwd: root });
  const tarball = join(scratch, packed.toString().trim().split("\n").at(-1));

  const modules = join(scratch, "store/node_modules");
  const installed = join(modules, "ts-refinements");
  mkdirSync(installed, { recursive: true });
  execFileSync("tar", ["-xzf", tarball, "-C", installed, "--strip-components=1"]);

  linkDependencies(modules);

  provide("scratch", scratch);
  provide("tarball", tarball);
  provide("installed", installed);
  return () => rmSync(scratch, { recursive: true, force: true });
}

/** Only the package's dependencies are put beside it, so a test fails if the package reaches for a development tool. */
export function linkDependencies(modules) {
  for (const name of Object.keys(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).dependencies)) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(join(root, "node_modules", name), join(modules, name), "junction");
  }
}
