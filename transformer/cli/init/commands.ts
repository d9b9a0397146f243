// What each command of a script needs in order to read refinements.
import { relative, sep } from "node:path";
import { SCRIPT_FILE, TYPESCRIPT_FILE } from "../../parse/syntax.js";
import { PACKAGE_NAME } from "../../resolve/packages.js";
import { readLeniently } from "../../system/files.js";
import { isFile } from "../../system/paths.js";
import { RefinedFile } from "../../typescript/refined-file.js";
import type { ConfigFile } from "./config-file.js";
import type { Package } from "./package.js";
import { type Command, operandsOf, valuesOf, type Word } from "./shell.js";
import { NUXT } from "./tools/frameworks.js";
import { TOOLS } from "./tools/index.js";
import { MOCHA, mochaMentions, VITEST } from "./tools/test-runners.js";
import { hasDefaultConfig, namedConfigOf, someConfig } from "./tools/tool.js";
import { readJson } from "./workspace.js";

export type Need =
  { readonly kind: "tsc" | "exec" } | { readonly kind: "register"; readonly option: string; readonly after: Word };

const REGISTER = "ts-refinements/register";

const EXEC = { kind: "exec" } as const;
const LOADER_OPTIONS = ["-r", "--require", "--import", "--loader", "--experimental-loader"];
const NODE_OPTIONS = [...LOADER_OPTIONS, "-C", "--conditions", "--env-file", "--watch-path", "--test-reporter"];
const NODEMON_OPTIONS = [
  ...NODE_OPTIONS,
  "-w",
  "--watch",
  "-e",
  "--ext",
  "-i",
  "--ignore",
  "-d",
  "--delay",
  "--config",
];

/**
 * These tools always load TypeScript themselves, and so need `exec`. SWC is among them because `exec` adapts it too.
 */
const TYPESCRIPT_TOOL =
  /^(?:dts-bundle-generator|swc|vue-tsc|svelte-check|svelte-package|tsc6|tsc-watch|tsdown|tsup(?:-node)?|typedoc|tsnd|(?:typeorm-)?ts-(?:node|mocha)(?:-\w+)?)$/;

/** These tools load TypeScript, or a compiler that `exec` adapts, only for the listed subcommands. */
const SUBCOMMANDS = new Map([
  ["astro", ["check"]],
  ["nest", ["build", "start"]],
  ["next", ["build"]],
  ["nuxi", ["typecheck"]],
  ["nuxt", ["typecheck"]],
  ["playwright", ["test"]],
  ["wrangler", ["deploy", "dev", "versions", "pages", "check", "types"]],
]);

/** The tools in `PLUGINS` load TypeScript only where the project has one of the packages listed for them. */
const WEBPACK_PLUGINS = ["ts-loader", "fork-ts-checker-webpack-plugin"];
const PLUGINS = new Map([
  ["ava", ["@ava/typescript", "ts-node/"]],
  // `@swc/jest` and `next/jest` load no TypeScript, but they too are adapted by `exec`.
  ["jest", ["ts-jest", "@swc/jest", "next/jest"]],
  ["rolldown", ["rolldown-plugin-dts"]],
  ["rollup", ["rollup-plugin-dts", "@rollup/plugin-typescript", "rollup-plugin-typescript2"]],
  ["rsbuild", ["@rsbuild/plugin-type-check"]],
  ["rspack", ["ts-loader", "ts-checker-rspack-plugin"]],
  ["vite", ["vite-plugin-dts", "unplugin-dts", "vite-plugin-checker"]],
  ["webpack", WEBPACK_PLUGINS],
  ["webpack-cli", WEBPACK_PLUGINS],
  ["webpack-dev-server", WEBPACK_PLUGINS],
]);

/** @param scriptName the name of the package script that has the command */
export function needOf(command: Command, owner: Package, scriptName: string): Need | undefined {
  const { name, word, args } = command;
  if (name === "tsc") return { kind: "tsc" };
  if (loadsTypeScript(command, owner)) return EXEC;

  // Both of these loaders compile refinements already. `@babel/register` does so through the Babel plugin.
  if (args.some(({ text }) => text.endsWith(REGISTER) || text.endsWith("@babel/register"))) return undefined;
  // Node asks the last loader first, so this package's loader goes after all the others.
  const lastLoader = (own: readonly Word[]): Word | undefined =>
    valuesOf({ ...command, args: own }, ...LOADER_OPTIONS).at(-1);

  if (name === "tsx") {
    // The option is written as one word, because tsx would take a second word for the name of the program.
    return { kind: "register", option: `--import=${REGISTER}`, after: args[0]?.text === "watch" ? args[0] : word };
  }
  if (name === "mocha" && !namedConfigOf(MOCHA, command) && !hasDefaultConfig(MOCHA, owner)) {
    return { kind: "register", option: `--require ${REGISTER}`, after: lastLoader(args) ?? word };
  }
  if (name !== "node" && (name !== "nodemon" || valuesOf(command, "--exec", "-x").length > 0)) return undefined;

  const [entry] = operandsOf(args, name === "node" ? NODE_OPTIONS : NODEMON_OPTIONS);
  const options = entry ? args.slice(0, args.indexOf(entry)) : args;
  const tool = /node_modules[\\/](?:\.bin[\\/])?([^\\/]+)/.exec(entry?.text ?? "")?.[1];
  if (tool)
    return needOfInstalled({ ...command, name: tool, word: entry!, args: args.slice(options.length + 1) }, owner);
  // nodemon starts ts-node when its entry is a TypeScript file.
  if (name === "nodemon" && TYPESCRIPT_FILE.test(entry?.text ?? "") && owner.installedVersion("ts-node")) return EXEC;
  if (!runsSource(entry?.text, options, owner, scriptName)) return undefined;
  return { kind: "register", option: `--import ${REGISTER}`, after: lastLoader(options) ?? word };
}

export function isUnderExec({ prefix }: Command): boolean {
  return prefix.some(({ text }) => text.endsWith(PACKAGE_NAME));
}

/** Handles a tool that a script starts by its path, as in `node node_modules/jest/bin/jest.js`. */
function needOfInstalled(command: Command, owner: Package): Need | undefined {
  const need = command.name === "typescript" ? EXEC : needOf(command, owner, "");
  return need?.kind === "tsc" ? EXEC : need;
}

function loadsTypeScript({ name, args, prefix }: Command, owner: Package): boolean {
  if (TYPESCRIPT_TOOL.test(name) || [...prefix, ...args].some(({ text }) => /\bts-node\/\w/.test(text))) return true;
  const subcommand = args[0]?.text ?? "";
  if (name === "next" && !isFile(owner.path("tsconfig.json")) && !owner.canUse("typescript")) return false;
  if (SUBCOMMANDS.get(name)?.includes(subcommand)) return true;
  if (NUXT.commands.includes(name)) {
    const checksTypes = (config: ConfigFile): boolean =>
      config.hasProperty("typeCheck", (value) => value.type !== "BooleanLiteral" || value.value);
    return /^(?:build|generate|dev)$/.test(subcommand) && someConfig(NUXT, owner, checksTypes);
  }
  if (name === "mocha") return someConfig(MOCHA, owner, (config) => mochaMentions(config, /\bts-node\b/));
  if (name === "vitest") {
    return (
      args.some(({ text }) => text.startsWith("--typecheck")) ||
      someConfig(VITEST, owner, (config) => config.hasProperty("typecheck"))
    );
  }

  const plugins = PLUGINS.get(name);
  if (!plugins || subcommand === "preview") return false;
  const tool = TOOLS.find(({ commands }) => commands.includes(name))!;
  return (
    owner.canUse(...plugins) || someConfig(tool, owner, (config) => config.hasString(new RegExp(plugins.join("|"))))
  );
}

/** Whether Node is given the project's source, and not what was built from it. */
function runsSource(entry: string | undefined, options: readonly Word[], owner: Package, scriptName: string): boolean {
  const has = (pattern: RegExp): boolean => options.some(({ text }) => pattern.test(text));
  if (has(/^(?:-e|-p|--eval|--print|--run|-v|--version|-c|--check)(?:=|$)/)) return false;
  if (TYPESCRIPT_FILE.test(entry ?? "") || has(/(?:^|=)tsx(?:\/|$)/)) return true;
  if (has(/^--test$/)) return entry === undefined || !isOutput(entry, owner);
  if (entry === undefined) return false;

  const path = entry === "." || entry === "./" ? String(owner.manifest.main ?? "index.js") : entry;
  const file = [path, `${path}.js`, `${path}/index.js`].map((each) => owner.path(each)).find(isFile);
  if (!file || !SCRIPT_FILE.test(file) || isOutput(path, owner)) return false;
  // Scripts with other names mostly run the project's tooling, which the loader would only slow down.
  const isProgram = /^(?:start|dev|serve|watch|test)/.test(scriptName);
  return isProgram || !!RefinedFile.open(file, readLeniently(file) ?? "")?.plan?.analysis.usings.size;
}

function isOutput(path: string, owner: Package): boolean {
  const { outDir } = Object(readJson(owner.open("tsconfig.json")).compilerOptions) as { outDir?: unknown };
  if (typeof outDir === "string" && !relative(owner.path(outDir), owner.path(path)).startsWith("..")) return true;
  if (["ts", "tsx"].some((extension) => isFile(owner.path(path.replace(/(?:\.js)?$/, `.${extension}`))))) return true;

  const folders = relative(owner.folder, owner.path(path)).split(sep);
  const isBuilt = owner.scripts.some(([name]) => /^(?:build|compile)/.test(name));
  return folders.some((name) => /^(?:dist|build|out|\.\w+)$/.test(name) || (name === "lib" && isBuilt));
}
