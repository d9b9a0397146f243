// Finds the folder that a command of a script works in, where its tool looks for a configuration.
import { resolve } from "node:path";
import { isFolder } from "../../system/paths.js";
import { type Command, isLiteral, launcherWords, operandsOf, valuesOf } from "./shell.js";

export const PACKAGE_MANAGER = /^(?:npm|pnpm|yarn|bun)$/;

const FOLDER_OPTIONS = ["-C", "--dir", "--cwd", "--prefix", "--chdir"];
/** After these words a package manager runs the command in packages that it chooses itself. */
const CHOOSES_PACKAGES = /^(?:-r|--recursive|-F|--filter|--workspaces?|-ws|workspaces?)(?:=|$)/;

/** The options by which a tool is given the folder of its project. */
const ROOT_OPTIONS = new Map([
  ["astro", ["--root"]],
  ["rsbuild", ["-r", "--root"]],
  ["vite-node", ["-r", "--root"]],
  ["vitest", ["-r", "--root"]],
]);

/** These tools take that folder as an operand. Each is listed with those of its options whose value may be a folder too. */
const ROOT_OPERANDS = new Map([
  ["next", ["--debug-build-paths"]],
  ["vite", ["--assetsDir", "--base", "-m", "--mode", "--open", "--outDir", "--ssr"]],
]);
const SUBCOMMAND = /^(?:build|dev|optimize|preview|serve|start)$/;

/**
 * Returns `undefined` if the folder is known only when the script runs.
 *
 * @param start the folder that the script starts in
 */
export function folderOf(command: Command, start: string): string | undefined {
  const { name, prefix, args, folders } = command;
  // A package manager takes these options before a program that it launches, or among its own arguments.
  const words = PACKAGE_MANAGER.test(name) ? args : launcherWords(command, /^(?:npm|npx|pnpm|yarn|bun|env)$/);
  const launch = { ...command, args: words };
  const isNpm = prefix.some(({ text }) => /^np[mx]$/.test(text));
  if (launch.args.some(({ text }) => CHOOSES_PACKAGES.test(text) || (isNpm && text === "-w"))) return undefined;

  const steps = [...folders, ...valuesOf(launch, ...FOLDER_OPTIONS).map(({ text }) => text)];
  steps.push(...valuesOf(command, ...(ROOT_OPTIONS.get(name) ?? [])).map(({ text }) => text));
  if (!steps.every(isLiteral)) return undefined;
  const folder = resolve(start, ...steps);
  return rootAmongOperands(command, folder) ?? folder;
}

function rootAmongOperands(command: Command, folder: string): string | undefined {
  const options = ROOT_OPERANDS.get(command.name);
  // Vite takes the path of `--config` from where it is started, and then looks for no other file.
  if (!options || valuesOf(command, "-c", "--config").length > 0) return undefined;
  const operands = operandsOf(command.args, options).filter(({ text }, index) => index > 0 || !SUBCOMMAND.test(text));
  return operands.map(({ text }) => resolve(folder, text)).find(isFolder);
}
