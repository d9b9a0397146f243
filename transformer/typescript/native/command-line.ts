// Reads tsc's arguments, for TypeScript 7. The real tsc checks them and converts their values.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { readLeniently } from "../../system/files.js";
import type { Options } from "../compiler.js";

export interface CommandLine {
  readonly isBuild: boolean;
  /** Files, or under `--build` projects. */
  readonly operands: readonly string[];
  /** By the long name in lower case. A flag that is given without a value has `"true"`. */
  readonly flags: ReadonlyMap<string, string>;
  /** Whether it ends in a flag that needs a value, which tsc refuses. */
  readonly lacksValue: boolean;
}

const words = (text: string): string[] => text.split(/\s+/);

const PATH_OPTIONS = words("baseUrl declarationDir outDir outFile rootDir rootDirs tsBuildInfoFile typeRoots");
const OTHER_OPTIONS_WITH_VALUE = words(`customConditions ignoreDeprecations jsx jsxFactory jsxFragmentFactory
  jsxImportSource lib mapRoot maxNodeModuleJsDepth module moduleDetection moduleResolution moduleSuffixes newLine
  reactNamespace sourceRoot target types`);
/** These may be left empty. */
const LIST_OPTIONS = words("customconditions lib modulesuffixes rootdirs typeroots types");
const OPTIONS_WITH_VALUE = [...PATH_OPTIONS, ...OTHER_OPTIONS_WITH_VALUE];

/** Flags that tell the command what to do or print, and are not options of a project. */
const COMMAND_FLAGS_WITH_VALUE = words("builders checkers generatecpuprofile generatetrace locale pprofdir project");
const COMMAND_FLAGS = [
  ...COMMAND_FLAGS_WITH_VALUE,
  ...words("build dry force ignoreconfig stopbuildonerrors verbose watch"),
];

const TAKES_VALUE = new Set([...OPTIONS_WITH_VALUE.map((name) => name.toLowerCase()), ...COMMAND_FLAGS_WITH_VALUE]);

const SHORT_NAMES: Record<string, string> = {
  "?": "help",
  b: "build",
  d: "declaration",
  h: "help",
  i: "incremental",
  m: "module",
  p: "project",
  q: "quiet",
  t: "target",
  v: "version",
  w: "watch",
};
const SHORT_BUILD_NAMES: Record<string, string> = { ...SHORT_NAMES, d: "dry", f: "force", v: "verbose" };

export function parseCommandLine(given: readonly string[]): CommandLine {
  const isBuild = /^--?b(?:uild)?$/i.test(given[0] ?? "");
  const args = given.flatMap(expandResponseFile);
  const [operands, flags] = [[] as string[], new Map<string, string>()];
  let lacksValue = false;
  for (let argument = args.shift(); argument !== undefined; argument = args.shift()) {
    if (!argument.startsWith("-")) {
      if (argument) operands.push(argument);
      continue;
    }
    const typed = argument.replace(/^--?/, "").toLowerCase();
    const name = (isBuild ? SHORT_BUILD_NAMES : SHORT_NAMES)[typed] ?? typed;
    const hasValue = TAKES_VALUE.has(name) || /^(?:true|false|null)$/.test(args[0] ?? "");
    lacksValue = hasValue && args.length === 0 && !LIST_OPTIONS.includes(name);
    flags.set(name, hasValue ? (args.shift() ?? "") : "true");
  }
  return { isBuild, operands, flags, lacksValue };
}

/** `@file` stands for the arguments in that file. One that cannot be read is left for tsc to report. */
function expandResponseFile(argument: string): string[] {
  const text = argument.startsWith("@") ? readLeniently(argument.slice(1)) : undefined;
  if (text === undefined) return [argument];
  return [...text.matchAll(/"([^"]*)"|\S+/g)].flatMap(([word, quoted]) => expandResponseFile(quoted ?? word));
}

/** The compiler options among the flags, as a configuration file would have them, with absolute paths. */
export function optionsOf({ flags }: CommandLine, executable: string): Options {
  const given = [...flags].filter(([name]) => !COMMAND_FLAGS.includes(name));
  if (given.length === 0) return {};
  // `--showConfig` leaves out a flag that is switched off, so it is asked about each as if it were on.
  const args = given.flatMap(([name, value]) => [`--${name}`, ...(TAKES_VALUE.has(name) ? [value] : [])]);
  const { stdout } = spawnSync(executable, ["--showConfig", "--ignoreConfig", ...args, "_.ts"], { encoding: "utf8" });
  const shown: Record<string, unknown> = JSON.parse(stdout).compilerOptions;

  const names = [...Object.keys(shown), ...OPTIONS_WITH_VALUE];
  const entries = given.flatMap(([flag, value]) => {
    const name = names.find((each) => each.toLowerCase() === flag);
    if (!name) return [];
    if (value === "null" || !TAKES_VALUE.has(flag)) return [[name, JSON.parse(value)]];
    return [[name, PATH_OPTIONS.includes(name) ? absolute(shown[name]) : shown[name]]];
  });
  return Object.fromEntries(entries);
}

function absolute(paths: unknown): unknown {
  return Array.isArray(paths) ? paths.map(absolute) : typeof paths === "string" ? resolve(paths) : paths;
}
