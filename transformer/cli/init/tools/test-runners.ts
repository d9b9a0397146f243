import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Node, stringOf } from "../../../parse/tree.js";
import { foldersUpFrom, isFile } from "../../../system/paths.js";
import { versionProblem } from "../../../system/versions.js";
import { asObject, CannotEdit, ConfigFile } from "../config-file.js";
import { addToYamlList, readYaml } from "../data-files.js";
import { valuesOf } from "../shell.js";
import { addPlugin, buildsOf, buildsOnAnother, configNames } from "./bundlers.js";
import { creating, hasEntry, importLine, isDataFile, SCRIPT, type Tool } from "./tool.js";

const VITEST_LINE = "plugins: [refinements()],";

export const VITEST: Tool = {
  name: "Vitest",
  entry: "vite",
  commands: ["vitest"],
  files: configNames("vitest"),
  defaultFiles: new RegExp(String.raw`^vitest\.config\.${SCRIPT}$`),
  filesAbove: new RegExp(String.raw`^vite(?:st)?\.config\.${SCRIPT}$`),
  package: "vitest",
  obstacle: (owner) => versionProblem("vite", owner.installedVersion("vite")),
  lines: [importLine("vite"), VITEST_LINE],
  // Without a file of its own Vitest reads Vite's configuration, which is set up in any package that runs Vite.
  // Angular runs Vitest on files that it has compiled itself.
  isUsed: (owner) => !owner.runs("vite", "ng") && (owner.runs("vitest") || owner.dependsOn("vitest")),
  create: creating("vitest.config.mjs", importLine("vite"), "", "export default {", `  ${VITEST_LINE}`, "};"),
  edit(config, specifier) {
    if (hasEntry(config, specifier)) return;
    if (config.hasString(/^astro\/config$/)) return "takes its plugins from Astro's configuration";
    const isMerged = buildsOnAnother(config, "vite(?:st)?");
    const targets = (): Node[] => [...(isMerged ? [] : buildsOf(config)), ...separateProjects(config)];
    if (targets().length === 0) return "takes its plugins from another configuration";
    addPlugin(config, specifier, targets);
  },
};

/**
 * Finds the `projects` that need the plugin themselves, because they are written in place and extend no configuration.
 */
function separateProjects(config: ConfigFile): Node[] {
  return buildsOf(config).flatMap((build) => {
    const test = config.get(asObject(build), "test");
    const projects = test?.type === "ObjectExpression" ? config.get(test, "projects") : undefined;
    const list = projects && config.follow(projects);
    if (list && list.type !== "ArrayExpression") throw new CannotEdit("each of its `projects` has its own plugins");
    return (list?.elements ?? [])
      .flatMap((project) => (project && stringOf(project) === undefined ? [config.follow(project)] : []))
      .filter((project) => {
        const base = config.get(asObject(project), "extends");
        return !base || (base.type === "BooleanLiteral" && !base.value);
      });
  });
}

const JEST_FILES = new RegExp(String.raw`^jest\.config\.(?:json|${SCRIPT})$`);
const JEST_PATTERN = String.raw`\.[jt]sx?$`;
const JEST_LINE = `"transform": { ${JSON.stringify(JEST_PATTERN)}: "ts-refinements/jest" }`;

export const JEST: Tool = {
  name: "Jest",
  entry: "jest",
  commands: ["jest"],
  files: JEST_FILES,
  filesAbove: JEST_FILES,
  endsSearch: (folder) => isFile(join(folder, "package.json")),
  manifestKey: "jest",
  package: "jest",
  // The other transformers do not run the Babel plugin.
  obstacle: (owner) =>
    owner.canUse("ts-jest", "@swc/jest", "next")
      ? undefined
      : versionProblem("@babel/core", owner.installedVersion("@babel/core")),
  lines: [JEST_LINE],
  isUsed(owner) {
    const commands = owner.commands.filter(({ name }) => name === "jest");
    if (commands.length > 0) return commands.some((each) => valuesOf(each, "--preset").length === 0);
    return owner.dependsOn("jest") && !owner.runs("react-scripts");
  },
  create(owner) {
    // Jest takes the nearest package for its root, also where a script has gone into a folder of that package.
    const nearest = foldersUpFrom(owner.folder).map((folder) => join(folder, "package.json"));
    const manifest = new ConfigFile(owner.open(nearest.find(isFile)!));
    if (manifest.get(asObject(manifest.root()), "jest")) return manifest.file;
    const transform = `"transform": {\n\t\t${JSON.stringify(JEST_PATTERN)}: "ts-refinements/jest"\n\t}`;
    manifest.add(asObject(manifest.root()), `"jest": {\n\t${transform}\n}`, "last");
    return manifest.file;
  },
  edit: editJest,
};

/**
 * Setting `transform` replaces Jest's default of babel-jest. Nothing is lost, because this package's transformer wraps
 * it.
 */
function editJest(config: ConfigFile, specifier: string): string | void {
  if (hasEntry(config, specifier)) return;
  if (config.hasString(/^ts-jest(?:\/|$)/)) return "uses ts-jest, which needs only `ts-refinements exec`";
  if (config.hasString(/^(?:next\/jest(?:\.js)?|@swc\/jest)$/)) {
    return "uses SWC, which needs only `ts-refinements exec`";
  }

  const root = asObject(config.root());
  const other = ["preset", "projects"].find((key) => config.get(root, key));
  if (other) throw new CannotEdit(`its \`${other}\` may choose another transformer`);

  const entry = `${config.quote(JEST_PATTERN)}: ${config.quote(specifier)}`;
  const transform = config.get(root, "transform");
  if (!transform) return config.add(root, `${config.keyFor("transform")}: { ${entry} }`, "last");
  // An empty `transform` is how Jest is told to run ES modules as they are.
  const transformers = asObject(config.follow(transform));
  if (transformers.properties.length === 0) return config.add(transformers, entry, "last");

  const names = transformers.properties.flatMap((property) => {
    const value = property.type === "ObjectProperty" ? property.value : undefined;
    const name = value?.type === "ArrayExpression" ? value.elements[0] : value;
    return name && stringOf(name) === "babel-jest" ? [name] : [];
  });
  if (names.length === 0) throw new CannotEdit("its `transform` does not use babel-jest");
  for (const name of names.reverse()) config.replace(name, config.quote(specifier));
}

const OTHER_COMPILER = /\bts-node\b|@babel\/register/;

/** Whether a string in Mocha's configuration matches. That may be YAML, whose comments do not count. */
export function mochaMentions(config: ConfigFile, pattern: RegExp): boolean {
  return isDataFile(config.file) ? pattern.test(JSON.stringify(readYaml(config.file))) : config.hasString(pattern);
}

/** Where Mocha has no configuration file, none is created, and the scripts that run it get `--require` instead. */
export const MOCHA: Tool = {
  name: "Mocha",
  entry: "register",
  commands: ["mocha"],
  configOptions: ["--config"],
  files: /^\.mocharc\.(?:[cm]?js|jsonc?|ya?ml)$/,
  manifestKey: "mocha",
  lines: ['"require": ["ts-refinements/register"]'],
  isUsed: () => false,
  edit(config, specifier, owner) {
    const { file } = config;
    const has = (pattern: RegExp): boolean => mochaMentions(config, pattern);
    const args = owner.commands.flatMap((command) => (command.name === "mocha" ? command.args : []));
    if (has(new RegExp(specifier))) return;
    if (has(OTHER_COMPILER) || args.some(({ text }) => OTHER_COMPILER.test(text))) {
      return "compiles with ts-node or Babel, which are set up apart";
    }
    if (isDataFile(file)) return addToYamlList(file, "require", specifier);

    // The entry goes last, because Node asks the last loader first.
    const present = config.get(asObject(config.root()), "require");
    if (present && stringOf(present) !== undefined) config.replace(present, `[${config.textOf(present)}]`);
    config.addToList(asObject(config.root()), "require", config.quote(specifier), "last");
  },
};

const AVA_FILES = /^ava\.config\.[cm]?js$/;
const AVA_LIST = 'nodeArguments: ["--import=ts-refinements/register"]';

export const AVA: Tool = {
  name: "AVA",
  entry: "register",
  commands: ["ava"],
  configOptions: ["--config"],
  files: AVA_FILES,
  filesAbove: AVA_FILES,
  endsSearch: (folder) => existsSync(join(folder, ".git")),
  manifestKey: "ava",
  lines: [AVA_LIST],
  create: creating("ava.config.mjs", "export default {", `  ${AVA_LIST},`, "};"),
  edit(config, specifier) {
    if (config.hasString(new RegExp(`${specifier}$`))) return;
    if (config.hasString(OTHER_COMPILER)) return "compiles with ts-node or Babel, which are set up apart";
    config.addToList(asObject(config.root()), "nodeArguments", config.quote(`--import=${specifier}`), "last");
  },
};
