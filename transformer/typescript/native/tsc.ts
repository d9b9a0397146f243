// `ts-refinements tsc` on TypeScript 7. Its tsc is a native program that cannot be hooked, so this decides what is to
// be compiled, and how. Whatever compiles nothing, such as `--help` or a wrong argument, is left to the real tsc.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { isInstalled } from "../../resolve/packages.js";
import { configAt } from "../../system/tsconfig.js";
import { buildOrder, configIn, nearestConfig } from "../build.js";
import type { Installation } from "../installation.js";
import { DECLARATION_FILE } from "../output-paths.js";
import { type CommandLine, optionsOf, parseCommandLine } from "./command-line.js";
import { NativeCompiler } from "./compiler.js";
import type { Overrides } from "./project-session.js";
import { loadNative } from "./session.js";
import { TscRun } from "./tsc-run.js";

const COMPILES_NOTHING = ["all", "clean", "help", "init", "showconfig", "version"];

/** This name is given to the configuration that is made for files on the command line. It is never on the disk. */
const FILE_LIST_CONFIG = "tsconfig.command-line.json";

export async function runTsc(installation: Installation, args: string[]): Promise<number> {
  const typescript = await loadNative(installation);
  const { executable } = typescript;
  const line = parseCommandLine(args);
  const isOn = (flag: string): boolean => line.flags.get(flag) === "true";
  const runReal = (): number => spawnSync(executable, args, { stdio: "inherit" }).status ?? 1;
  if (line.isIncomplete || COMPILES_NOTHING.some(isOn)) return runReal();

  const roots = line.isBuild ? (line.paths.length > 0 ? line.paths : ["."]).map(configAt) : configsOf(line);
  if (roots.length === 0 || (isOn("watch") && (isOn("dry") || isOn("listfilesonly")))) return runReal();
  const refusal = refusalOf(executable, line, args, roots);
  if (refusal) {
    process.stdout.write(refusal.output);
    return refusal.status;
  }

  const isFileList = !line.isBuild && line.paths.length > 0;
  const overrides = { options: optionsOf(line, executable), isForAll: line.isBuild };
  const compiler = new NativeCompiler(
    typescript,
    isFileList ? withFileList(overrides, line, executable, args) : overrides,
  );
  const run = new TscRun({ compiler, typescript, line, roots, isFileList });
  return isOn("watch") ? run.watch() : run.once();
}

/** Gives the one project to compile, or none if tsc would refuse the arguments. */
function configsOf({ paths, flags }: CommandLine): string[] {
  const [project, nearest] = [flags.get("project"), nearestConfig(process.cwd())];
  if (paths.length > 0) {
    const isAllowed = project === undefined && (!nearest || flags.get("ignoreconfig") === "true");
    return isAllowed ? [resolve(FILE_LIST_CONFIG)] : [];
  }
  if (project === undefined) return nearest ? [nearest] : [];
  const config = configIn(project);
  return existsSync(config) ? [resolve(config)] : [];
}

/** Gives tsc's own complaint about wrong arguments or broken references. tsc is asked in a way that writes nothing. */
function refusalOf(
  executable: string,
  { isBuild, flags }: CommandLine,
  args: readonly string[],
  roots: readonly string[],
): { output: string; status: number } | undefined {
  const isSimple = [...flags.keys()].every((flag) => /^(?:build|project|watch)$/.test(flag));
  const isSound = !isBuild || buildOrder(roots).isSound;
  if (isSimple && isSound) return undefined;

  // tsc checks its arguments before it prints its version or its help, and the references before a dry run.
  const harmless = !isBuild ? ["--version"] : isSound ? ["--help"] : ["--dry", "--watch", "false"];
  const isPretty = !flags.has("pretty") && process.stdout.isTTY && !process.env.NO_COLOR;
  const all = [...args, ...harmless, ...(isPretty ? ["--pretty"] : [])];
  const { stdout, status } = spawnSync(executable, all, { encoding: "utf8" });
  return status === 0 ? undefined : { output: stdout.replace(/^.*A non-dry build .*\n\n/gm, ""), status: status ?? 1 };
}

/**
 * Makes a configuration of the files on the command line. For such files tsc's default `rootDir` is the deepest folder
 * that holds all the sources, so that is set explicitly.
 */
function withFileList(overrides: Overrides, { paths }: CommandLine, executable: string, args: string[]): Overrides {
  const configText = JSON.stringify({ files: paths });
  const { rootDir, outDir, declarationDir } = overrides.options ?? {};
  if (rootDir || !(outDir || declarationDir)) return { ...overrides, configText };

  const listing = spawnSync(executable, [...args, "--watch", "false", "--listFilesOnly"], { encoding: "utf8" }).stdout;
  const listed = listing.split(/\r?\n/).filter((name) => existsSync(name));
  const sources = listed
    .map((name) => resolve(name))
    .filter((name) => !DECLARATION_FILE.test(name) && !isInstalled(name));
  let common = dirname(sources[0] ?? resolve("_"));
  while (dirname(common) !== common && !sources.every((name) => name.startsWith(common + sep)))
    common = dirname(common);
  return { ...overrides, configText, options: { ...overrides.options, rootDir: common } };
}
