import { type Node, stringOf } from "../../../parse/tree.js";
import { asObject, CannotEdit, ConfigFile } from "../config-file.js";
import { addToYamlList } from "../data-files.js";
import { valuesOf } from "../shell.js";
import { addPlugin, buildsOf, buildsOnAnother, configNames } from "./bundlers.js";
import { creating, hasEntry, importLine, isDataFile, SCRIPT, type Tool } from "./tool.js";

const VITEST_LINE = "plugins: [refinements()],";

export const VITEST: Tool = {
  name: "Vitest",
  entry: "vite",
  commands: ["vitest"],
  files: configNames("vitest"),
  filesAbove: new RegExp(String.raw`^vite(?:st)?\.config\.${SCRIPT}$`),
  oldest: { name: "vitest", major: 3 },
  lines: [importLine("vite"), VITEST_LINE],
  // Without a file of its own it reads Vite's, which a package that runs Vite gets.
  isUsed: (owner) => !owner.runs("vite") && (owner.runs("vitest") || owner.dependsOn("vitest")),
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

/** The `projects` that are written in place, and do not extend another configuration. */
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

const JEST_PATTERN = String.raw`\.[jt]sx?$`;
const JEST_LINE = `"transform": { ${JSON.stringify(JEST_PATTERN)}: "ts-refinements/jest" }`;

export const JEST: Tool = {
  name: "Jest",
  entry: "jest",
  commands: ["jest"],
  files: new RegExp(String.raw`^jest\.config\.(?:json|${SCRIPT})$`),
  manifestKey: "jest",
  oldest: { name: "jest", major: 29 },
  lines: [JEST_LINE],
  isUsed(owner) {
    const commands = owner.commands.filter(({ name }) => name === "jest");
    const isConfigured = commands.some((each) => valuesOf(each, "-c", "--config", "--preset").length > 0);
    return !isConfigured && (commands.length > 0 || (owner.dependsOn("jest") && !owner.runs("react-scripts")));
  },
  create(owner) {
    const manifest = new ConfigFile(owner.open("package.json"));
    const transform = `"transform": {\n\t\t${JSON.stringify(JEST_PATTERN)}: "ts-refinements/jest"\n\t}`;
    manifest.add(asObject(manifest.root()), `"jest": {\n\t${transform}\n}`, "last");
    return manifest.file;
  },
  edit: editJest,
};

/** `transform` replaces Jest's default, babel-jest, which is what this package's transformer wraps. */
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
  // An empty one is how Jest is told to run ES modules as they are.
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

/** Without a configuration, its scripts get the option. */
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
    const has = (pattern: RegExp): boolean =>
      isDataFile(file) ? pattern.test(file.text.replace(/#.*/g, "")) : config.hasString(pattern);
    const args = owner.commands.flatMap((command) => (command.name === "mocha" ? command.args : []));
    if (has(new RegExp(specifier))) return;
    if (has(OTHER_COMPILER) || args.some(({ text }) => OTHER_COMPILER.test(text))) {
      return "compiles with ts-node or Babel, which are set up apart";
    }
    if (isDataFile(file)) return addToYamlList(file, "require", specifier);

    // Last, because the loader that comes last is asked first.
    const present = config.get(asObject(config.root()), "require");
    if (present && stringOf(present) !== undefined) config.replace(present, `[${config.textOf(present)}]`);
    config.addToList(asObject(config.root()), "require", config.quote(specifier), "last");
  },
};

const AVA_LIST = 'nodeArguments: ["--import=ts-refinements/register"]';

export const AVA: Tool = {
  name: "AVA",
  entry: "register",
  commands: ["ava"],
  configOptions: ["--config"],
  files: /^ava\.config\.[cm]?js$/,
  manifestKey: "ava",
  lines: [AVA_LIST],
  create: creating("ava.config.mjs", "export default {", `  ${AVA_LIST},`, "};"),
  edit(config, specifier) {
    if (config.hasString(new RegExp(`${specifier}$`))) return;
    if (config.hasString(OTHER_COMPILER)) return "compiles with ts-node or Babel, which are set up apart";
    config.addToList(asObject(config.root()), "nodeArguments", config.quote(`--import=${specifier}`), "last");
  },
};
