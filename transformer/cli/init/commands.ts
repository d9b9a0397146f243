// What each command of a script needs in order to read refinements.
import { relative, sep } from "node:path";
import { SCRIPT_FILE, TYPESCRIPT_FILE } from "../../parse/syntax.js";
import { readLeniently } from "../../system/files.js";
import { isFile } from "../../system/paths.js";
import type { Package } from "./package.js";
import { type Command, operandsOf, valuesOf, type Word } from "./shell.js";
import { TOOLS } from "./tools/index.js";
import { MOCHA, VITEST } from "./tools/test-runners.js";
import { configsOf, isMentionedBy } from "./tools/tool.js";
import { readJson } from "./workspace.js";

export type Need =
  { readonly kind: "stand-in" | "exec" } | { readonly kind: "register"; readonly option: string; readonly after: Word };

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

/** Tools that always load TypeScript themselves, and SWC, which `exec` adapts too. */
const TYPESCRIPT_TOOL =
  /^(?:dts-bundle-generator|swc|vue-tsc|svelte-check|svelte-package|tsc-watch|tsdown|tsup(?:-node)?|typedoc|tsnd|(?:typeorm-)?ts-(?:node|mocha)(?:-\w+)?)$/;

/** Those that do for some of their subcommands. */
const SUBCOMMANDS = new Map([
  ["astro", ["check"]],
  ["nest", ["build", "start"]],
  ["next", ["build"]],
]);

/** Those that do with one of these packages. */
const WEBPACK_PLUGINS = ["ts-loader", "fork-ts-checker-webpack-plugin"];
const PLUGINS = new Map([
  ["ava", ["@ava/typescript", "ts-node/"]],
  // The last two load no TypeScript, but `exec` is what adapts them too.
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

/** @param scriptName which script has the command */
export function needOf(command: Command, owner: Package, scriptName: string): Need | undefined {
  const { name, word, args } = command;
  if (name === "tsc") return { kind: "stand-in" };
  if (loadsTypeScript(command, owner)) return EXEC;

  // These compile refinements already, the second by the Babel plugin.
  if (args.some(({ text }) => text.endsWith(REGISTER) || text.endsWith("@babel/register"))) return undefined;
  // The loader that comes last is asked first.
  const lastLoader = (own: readonly Word[]): Word | undefined =>
    valuesOf({ ...command, args: own }, ...LOADER_OPTIONS).at(-1);

  if (name === "tsx") {
    // As one word, since tsx would take a second for the program, and hand its own options on to Node.
    return { kind: "register", option: `--import=${REGISTER}`, after: args[0]?.text === "watch" ? args[0] : word };
  }
  if (name === "mocha" && configsOf(MOCHA, owner).length === 0) {
    return { kind: "register", option: `--require ${REGISTER}`, after: lastLoader(args) ?? word };
  }
  if (name !== "node" && (name !== "nodemon" || valuesOf(command, "--exec", "-x").length > 0)) return undefined;

  const [entry] = operandsOf(args, name === "node" ? NODE_OPTIONS : NODEMON_OPTIONS);
  const options = entry ? args.slice(0, args.indexOf(entry)) : args;
  const tool = /node_modules[\\/](?:\.bin[\\/])?([^\\/]+)/.exec(entry?.text ?? "")?.[1];
  if (tool)
    return needOfInstalled({ ...command, name: tool, word: entry!, args: args.slice(options.length + 1) }, owner);
  // Given TypeScript, nodemon starts ts-node.
  if (name === "nodemon" && TYPESCRIPT_FILE.test(entry?.text ?? "") && owner.installedVersion("ts-node")) return EXEC;
  if (!runsSource(entry?.text, options, owner, scriptName)) return undefined;
  return { kind: "register", option: `--import ${REGISTER}`, after: lastLoader(options) ?? word };
}

/** For `node node_modules/jest/bin/jest.js` and its like. */
function needOfInstalled(command: Command, owner: Package): Need | undefined {
  const need = command.name === "typescript" ? EXEC : needOf(command, owner, "");
  return need?.kind === "stand-in" ? EXEC : need;
}

function loadsTypeScript({ name, args, prefix }: Command, owner: Package): boolean {
  if (TYPESCRIPT_TOOL.test(name) || [...prefix, ...args].some(({ text }) => /\bts-node\/\w/.test(text))) return true;
  const subcommand = args[0]?.text ?? "";
  if (name === "next" && !isFile(owner.path("tsconfig.json")) && !owner.canUse("typescript")) return false;
  if (SUBCOMMANDS.get(name)?.includes(subcommand)) return true;
  if (name === "mocha") return isMentionedBy(MOCHA, owner, /\bts-node\b/);
  if (name === "vitest") {
    return args.some(({ text }) => text.startsWith("--typecheck")) || isMentionedBy(VITEST, owner, /\btypecheck\s*:/);
  }

  const plugins = PLUGINS.get(name);
  if (!plugins || subcommand === "preview") return false;
  const tool = TOOLS.find(({ commands }) => commands.includes(name))!;
  return owner.canUse(...plugins) || isMentionedBy(tool, owner, new RegExp(plugins.join("|")));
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
  // Other scripts mostly run the project's tooling, which would only start more slowly.
  const isProgram = /^(?:start|dev|serve|watch|test)/.test(scriptName);
  return isProgram || /^\s*@?using\b/m.test(readLeniently(file) ?? "");
}

function isOutput(path: string, owner: Package): boolean {
  const { outDir } = Object(readJson(owner.open("tsconfig.json")).compilerOptions) as { outDir?: unknown };
  if (typeof outDir === "string" && !relative(owner.path(outDir), owner.path(path)).startsWith("..")) return true;
  if (["ts", "tsx"].some((extension) => isFile(owner.path(path.replace(/(?:\.js)?$/, `.${extension}`))))) return true;

  const folders = relative(owner.folder, owner.path(path)).split(sep);
  const isBuilt = owner.scripts.some(([name]) => /^(?:build|compile)/.test(name));
  return folders.some((name) => /^(?:dist|build|out|\.\w+)$/.test(name) || (name === "lib" && isBuilt));
}
