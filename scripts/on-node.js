// node scripts/on-node.js MAJOR COMMAND...: runs a shell command with that major version of Node first on PATH.
import { spawnSync } from "node:child_process";
import { delimiter, dirname } from "node:path";
import { findNode, installCommand, RUNNING_MAJOR } from "./nodes.js";

const [major, ...command] = process.argv.slice(2);
const node = findNode(Number(major));
if (!node) {
  console.error(`This needs Node ${major}. Switch to it, or install it in the checkout: ${installCommand(major)}`);
  process.exit(1);
}

const env = { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH };
// The command can then still find the Node that started it.
env[`NODE_${RUNNING_MAJOR}`] = process.execPath;
const line = command.map((word) => (/^[\w./=:-]+$/.test(word) ? word : JSON.stringify(word))).join(" ");
process.exitCode = spawnSync(line, { shell: true, stdio: "inherit", env }).status ?? 1;
