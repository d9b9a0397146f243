// The releases of Node that the tests run on. `.ci/run` installs the newer ones under .nodes/.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const RUNNING_MAJOR = Number(process.versions.node.split(".")[0]);

/** The executable of a major version: the running Node, the one that `NODE_22` or its like names, or the checkout's. */
export function findNode(major) {
  if (major === RUNNING_MAJOR) return process.execPath;
  if (process.env[`NODE_${major}`]) return process.env[`NODE_${major}`];
  const candidates = ["bin/node", "node.exe"].map((file) => new URL(`../.nodes/${major}/${file}`, import.meta.url));
  return candidates.map((url) => fileURLToPath(url)).find(existsSync);
}

/** For the tools that do not run on Node 20. `undefined` if there is none, and their tests are then skipped. */
export const NEWER_NODE = RUNNING_MAJOR >= 22 ? process.execPath : (findNode(22) ?? findNode(24));

export const installCommand = (major) => `micromamba create -p ./.nodes/${major} -c conda-forge nodejs=${major}`;
