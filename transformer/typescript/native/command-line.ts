// Reads tsc's arguments, for TypeScript 7. The real tsc checks them and converts their values.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { readLeniently } from "../../system/files.js";
import type { Options } from "../compiler.js";

export interface CommandLine {
  readonly isBuild: boolean;
  /** The arguments that are not flags. They name files, or projects under `--build`. */
  readonly paths: readonly string[];
  /** The keys are the long names in lower case. A flag that is given without a value has the value `"true"`. */
  readonly flags: ReadonlyMap<string, string>;
  /** Whether a flag lacks its value, or a response file cannot be read. tsc refuses both. */
  readonly isIncomplete: boolean;
}

const words = (text: string): string[] => text.split(/\s+/);

const PATH_OPTIONS = words("baseUrl declarationDir outDir outFile rootDir tsBuildInfoFile typeRoots");
const OTHER_OPTIONS_WITH_VALUE = words(`customConditions ignoreDeprecations jsx jsxFactory jsxFragmentFactory
  jsxImportSource lib mapRoot maxNodeModuleJsDepth module moduleDetection moduleResolution moduleSuffixes newLine
  reactNamespace sourceRoot target types`);
const OPTIONS_WITH_VALUE = [...PATH_OPTIONS, ...OTHER_OPTIONS_WITH_VALUE];
/** A command line can only switch these options off, with `false` or `null`. */
const CONFIG_ONLY_OPTIONS = words(`composite disableReferencedProjectLoad disableSolutionSearching
  disableSourceOfProjectReferenceRedirect paths plugins rootDirs`);

/** Flags that tell the command what to do, print or watch, and are not options of a project. */
const COMMAND_FLAGS_WITH_VALUE = words(`builders checkers excludedirectories excludefiles fallbackpolling
  generatecpuprofile generatetrace locale pprofdir project watchdirectory watchfile watchinterval`);
const COMMAND_FLAGS = [
  ...COMMAND_FLAGS_WITH_VALUE,
  ...words("all build clean dry force help ignoreconfig init showconfig stopbuildonerrors verbose version watch"),
];

const TAKES_VALUE = new Set([...OPTIONS_WITH_VALUE.map((name) => name.toLowerCase()), ...COMMAND_FLAGS_WITH_VALUE]);
/** The value of these flags is a list, which is empty if another flag follows at once. */
const TAKES_LIST = words("customconditions excludedirectories excludefiles lib modulesuffixes typeroots types");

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
  const [paths, flags] = [[] as string[], new Map<string, string>()];
  let isIncomplete = false;

  const read = ([...args]: readonly string[], responseFiles: readonly string[]): void => {
    for (let argument = args.shift(); argument !== undefined; argument = args.shift()) {
      if (argument.startsWith("@")) {
        const file = resolve(argument.slice(1));
        const inFile = responseFiles.includes(file) ? undefined : argumentsIn(file);
        if (inFile) read(inFile, [...responseFiles, file]);
        else isIncomplete = true;
      } else if (argument.startsWith("-")) {
        const typed = argument.replace(/^--?/, "").toLowerCase();
        const name = (isBuild ? SHORT_BUILD_NAMES : SHORT_NAMES)[typed] ?? typed;
        isIncomplete ||= TAKES_VALUE.has(name) && args.length === 0;
        flags.set(name, takeValue(name, args));
      } else if (argument) paths.push(argument);
    }
  };
  read(given, []);
  return { isBuild, paths, flags, isIncomplete };
}

/** Removes the value of a flag from the arguments that follow the flag, if it has one there. */
function takeValue(flag: string, args: string[]): string {
  const [next = ""] = args;
  if (TAKES_LIST.includes(flag) && next.startsWith("-")) return "";
  return TAKES_VALUE.has(flag) || /^(?:true|false|null)$/.test(next) ? (args.shift() ?? "") : "true";
}

/** An argument `@file` stands for the arguments in that file. */
function argumentsIn(responseFile: string): string[] | undefined {
  const words = readLeniently(responseFile)?.matchAll(/"([^"]*)"|\S+/g);
  return words && [...words].map(([word, quoted]) => quoted ?? word);
}

/** The compiler options among the flags, as a configuration file would have them, with absolute paths. */
export function optionsOf({ flags }: CommandLine, executable: string): Options {
  const given = [...flags].filter(([name]) => !COMMAND_FLAGS.includes(name));
  if (given.length === 0) return {};
  // `--showConfig` leaves out a flag that is switched off, so each flag is passed as if it were on, to learn its
  // spelling.
  const args = given
    .filter(([flag]) => !CONFIG_ONLY_OPTIONS.some((name) => name.toLowerCase() === flag))
    .flatMap(([flag, value]) => [`--${flag}`, ...(TAKES_VALUE.has(flag) ? [value] : [])]);
  const { stdout } = spawnSync(executable, ["--showConfig", "--ignoreConfig", ...args, "_.ts"], { encoding: "utf8" });
  const shown: Record<string, unknown> = JSON.parse(stdout).compilerOptions;

  const names = [...Object.keys(shown), ...OPTIONS_WITH_VALUE, ...CONFIG_ONLY_OPTIONS];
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
