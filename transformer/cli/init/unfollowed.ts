// Names each script that may compile the project's source in a way that `init` cannot see or cannot change.
import { CompileError } from "../../parse/errors.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { type Node, stringOf } from "../../parse/tree.js";
import { PACKAGE_NAME } from "../../resolve/packages.js";
import { type Json, readJsonLeniently } from "../../system/json.js";
import { isFile } from "../../system/paths.js";
import { hasAdvice } from "./advice.js";
import { isUnderExec, needOf } from "./commands.js";
import { ConfigFile } from "./config-file.js";
import { type Finding, manual } from "./finding.js";
import { PACKAGE_MANAGER } from "./folders.js";
import type { Package, Step } from "./package.js";
import { type Command, commandsIn, isLiteral, operandsOf } from "./shell.js";
import { importedBy } from "./tools/bundlers.js";
import { TOOLS } from "./tools/index.js";

/** These programs run commands that stand in files of their own, or that are put together as they run. */
const TASK_RUNNER =
  /^(?:eval|grunt|gulp|hereby|jake|just|make|mise|moon|nps|powershell|projen|pwsh|rake|task|zx)$|\.(?:bat|ps1)$/;

/** A script that imports one of these packages passes its own options to it. */
const COMPILER_API = /^(?:typescript|rollup|rolldown|webpack|tsup|tsdown|@(?:babel|rsbuild|rspack|swc)\/core)$/;
const STARTS_PROGRAMS = /^(?:(?:node:)?child_process|cross-spawn|execa|shelljs|tinyexec|zx)$/;

/** A program whose package depends on one of these is taken to compile the project's files. */
const COMPILERS = [
  "@babel/core",
  "@rspack/core",
  "@swc/core",
  "esbuild",
  "rolldown",
  "rollup",
  "typescript",
  "webpack",
];
const MAIN_SCRIPT = /^(?:build|bundle|check|compile|dev|serve|start|test|typecheck|watch)(?::|$)/;

const BY_HAND = "Set up the tools that it runs by hand, as the set-up page of ts-refinements says";

export function unfollowedScripts(owner: Package): Finding[] {
  return owner.allScripts.flatMap(({ name, steps }) =>
    steps.flatMap((step) => {
      const problem = problemOf(step, name, owner);
      return problem ? [manual(owner.label(`script "${name}"`), problem)] : [];
    }),
  );
}

function problemOf(step: Step, scriptName: string, owner: Package): string | undefined {
  const { command, place, shellFile, runsScript } = step;
  const { name, word, args } = command;
  if (runsScript) {
    const isSetUp = !place?.isVisited || place.dependsOn(PACKAGE_NAME);
    return isSetUp ? undefined : `it runs a script of ${owner.workspace.nameOf(place.folder)}. Run init in that folder`;
  }
  if (!isLiteral(word.text) && !shellFile && word.text !== "$npm_execpath")
    return `init cannot tell what ${word.text} is. ${BY_HAND}`;
  const isBatchFile =
    word.text.endsWith(".cmd") && !word.text.includes("node_modules") && isFile(owner.path(word.text));
  if (TASK_RUNNER.test(name) || isBatchFile || (name === "nx" && hasNxTargets(owner))) {
    return `init cannot follow ${name}. ${BY_HAND}`;
  }
  // With an option such as `--filter`, a package manager runs a word as whichever of the two the chosen package has.
  if (PACKAGE_MANAGER.test(name) && name !== "bun" && !/^(?:add|i|install|run)$/.test(args[0]?.text ?? "")) {
    const launched = operandsOf(args).find(({ text }) => text === "tsc" || isTool(text));
    return launched && `init cannot tell whether ${launched.text} is a script or a program there. ${BY_HAND}`;
  }
  if (!place) return isTool(name) ? `init cannot tell in which folder it runs ${name}. ${BY_HAND}` : undefined;

  const need = needOf(command, place, scriptName);
  if (need && shellFile && !isUnderExec(command)) {
    const addition = need.kind === "register" ? `Give it \`${need.option}\`` : `Put \`${PACKAGE_NAME} exec\` before it`;
    return `${owner.workspace.nameOf(shellFile)} runs ${name}, and init edits no shell script. ${addition}`;
  }
  const compiler = compilerInScript(command, place);
  if (compiler) return `${compiler}, which init cannot follow. ${BY_HAND}`;
  const isKnown =
    need !== undefined || isTool(name) || hasAdvice(name) || /^(?:ts-refinements|ts-patch|tspc|tsx)$/.test(name);
  const own = isKnown || !MAIN_SCRIPT.test(scriptName) ? undefined : compilerOfProgram(name, owner);
  return own && `init does not know ${name}, which brings ${own}. If that reads your source, give it the plugin`;
}

const isTool = (name: string): boolean => TOOLS.some(({ commands }) => commands.includes(name));

/** Without targets of its own, Nx only runs the scripts of the packages. */
function hasNxTargets(owner: Package): boolean {
  return (
    isFile(owner.path("project.json")) ||
    owner.memberPatterns.length === 0 ||
    "plugins" in readJsonLeniently(owner.path("nx.json"))
  );
}

/** Says how a script of the project's own, such as `node build.js`, comes to a compiler. */
function compilerInScript({ name, word, args }: Command, place: Package): string | undefined {
  const candidates = /^(?:node|bun|tsx|ts-node|ts-refinements)$/.test(name) ? args : [word];
  const path = candidates.map(({ text }) => place.path(text)).find((each) => SCRIPT_FILE.test(each) && isFile(each));
  if (!path || !place.workspace.contains(path)) return undefined;
  try {
    const script = new ConfigFile(place.open(path));
    if (script.hasString(new RegExp(`^${PACKAGE_NAME}[/ ]`))) return undefined;
    const imports = script.findAll((node) => importedBy(node) !== undefined).map((node) => importedBy(node)!);
    const texts = imports.some((each) => STARTS_PROGRAMS.test(each)) ? script.findAll(() => true).flatMap(textOf) : [];
    const started = texts.flatMap(commandsIn).find((each) => isTool(each.name) || needOf(each, place, ""));
    const api = imports.find((each) => COMPILER_API.test(each));
    const action = api ? `calls ${api}` : started && `starts ${started.name}`;
    return action && `${place.workspace.nameOf(path)} ${action}`;
  } catch (error) {
    // A script that has `using` statements, or a mistake, does not parse here.
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** The text of a string, or that of a template up to its first value. */
const textOf = (node: Node): string[] =>
  [(node.type === "TemplateLiteral" ? node.quasis[0]!.value.raw : stringOf(node)) ?? []].flat();

function compilerOfProgram(program: string, owner: Package): string | undefined {
  const manifests = owner.usableDependencies
    .flatMap((name) => owner.installedManifest(name) ?? [])
    .map(readJsonLeniently);
  const hasProgram = ({ name, bin }: Json): boolean =>
    typeof bin === "string" ? String(name).replace(/^.*\//, "") === program : Object.hasOwn(Object(bin), program);
  const { dependencies, peerDependencies, peerDependenciesMeta } = manifests.find(hasProgram) ?? {};
  const needs = (name: string): boolean =>
    name in Object(dependencies) || (name in Object(peerDependencies) && !Object(peerDependenciesMeta)[name]?.optional);
  // A framework that is built on Vite reads Vite's configuration, which has the plugin.
  if (needs("vite")) return owner.find(/^vite\.config\./).length > 0 ? undefined : "vite";
  return COMPILERS.find(needs);
}
