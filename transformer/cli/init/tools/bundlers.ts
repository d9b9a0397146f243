import type * as t from "@babel/types";
import { CompileError } from "../../../parse/errors.js";
import { SCRIPT_FILE } from "../../../parse/syntax.js";
import { isNamed, memberName, type Node, stringOf } from "../../../parse/tree.js";
import { readLeniently } from "../../../system/files.js";
import { isFile } from "../../../system/paths.js";
import { asObject, CannotEdit, ConfigFile } from "../config-file.js";
import type { Package } from "../package.js";
import { readJson } from "../workspace.js";
import { creating, hasEntry, hasFlag, importLine, SCRIPT, someConfig, type Tool } from "./tool.js";

/** Matches the usual name of a configuration, and also names such as webpack.prod.js and vite.lib.config.ts. */
export const configNames = (stem: string): RegExp =>
  new RegExp(String.raw`^${stem}\.(?:[\w-]+\.)*(?:config|common|dev|prod)(?:\.[\w-]+)?\.${SCRIPT}$`);

/**
 * Adds the plugin to each object that `find` gives. `find` is called again after every edit, since an edit outdates its
 * nodes.
 */
export function addPlugin(config: ConfigFile, specifier: string, find: () => Node[], key = "plugins"): void {
  if (!config.isScript) throw new CannotEdit("only a script can hold a plugin");
  const local = config.freeName("refinements");
  for (const index of find().keys()) config.addToList(asObject(find()[index]!), key, `${local}()`, "first");
  config.addImport(local, specifier);
}

/**
 * Finds the object of each build. A configuration may list several, and of one that is merged from parts this gives the
 * last part.
 */
export function buildsOf(config: ConfigFile): Node[] {
  const root = config.root();
  const builds = root.type === "ArrayExpression" && root.elements.length > 0 ? root.elements : [root];
  return builds.map((build) => {
    const node = build ? config.follow(build) : root;
    return isMerge(node) ? config.follow(node.arguments.at(-1)!) : node;
  });
}

function isMerge(node: Node): node is t.CallExpression {
  const isCall = node.type === "CallExpression" && node.arguments.length > 1;
  return isCall && (isNamed(node.callee, "mergeConfig") || isNamed(node.callee, "merge"));
}

/** Whether the configuration is merged with another one beside it, which gets the plugin itself. */
export function buildsOnAnother(config: ConfigFile, stem: string): boolean {
  const other = new RegExp(String.raw`^\./${stem}\.(?:[\w-]+\.)*(?:config|common)(?:\.${SCRIPT})?$`);
  return config.isScript && isMerge(config.root()) && config.hasString(other);
}

function bundler(name: string, entry: string, stem: string, key = "plugins"): Tool {
  const plugins = `${key}: [refinements()],`;
  return {
    name,
    entry,
    commands: [stem],
    files: configNames(stem),
    defaultFiles: new RegExp(String.raw`^${stem}\.config\.${SCRIPT}$`),
    lines: [importLine(entry), plugins],
    create: creating(`${stem}.config.mjs`, importLine(entry), "", "export default {", `  ${plugins}`, "};"),
    edit(config, specifier) {
      if (buildsOnAnother(config, stem)) return "takes its plugins from another configuration";
      if (!hasEntry(config, specifier)) addPlugin(config, specifier, () => buildsOf(config), key);
    },
  };
}

/** A bundler that is called from a script: `esbuild.build({ … })`, or `Bun.build({ … })`. */
function calledBundler(
  name: string,
  entry: string,
  isUser: (script: ConfigFile) => boolean,
  functions: readonly string[],
): Tool {
  const isBuild = (node: Node): boolean => {
    if (node.type !== "CallExpression" || node.arguments.length !== 1) return false;
    const callee = node.callee.type === "MemberExpression" ? node.callee.property : node.callee;
    return functions.some((each) => isNamed(callee, each));
  };
  const callsBundler = (path: string, owner: Package): boolean => {
    // This search only skips work, since most scripts never name the bundler.
    if (!readLeniently(path)?.toLowerCase().includes(entry)) return false;
    try {
      return isUser(new ConfigFile(owner.open(path)));
    } catch (error) {
      if (error instanceof CompileError) return false;
      throw error;
    }
  };
  return {
    name,
    entry,
    commands: [],
    lines: [importLine(entry), "plugins: [refinements()],"],
    otherFiles: (owner) =>
      owner.commands
        .flatMap(({ args }) => args.map(({ text }) => owner.path(text)))
        .filter((path) => SCRIPT_FILE.test(path) && isFile(path) && callsBundler(path, owner)),
    edit(config, specifier) {
      if (hasEntry(config, specifier)) return;
      const options = (): Node[] =>
        config.findAll(isBuild).map((call) => config.follow((call as t.CallExpression).arguments[0]!));
      if (options().length === 0) throw new CannotEdit(`it has no call of \`${functions[0]}\`, which takes plugins`);
      addPlugin(config, specifier, options);
    },
  };
}

export function importedBy(node: Node): string | undefined {
  if (node.type === "ImportDeclaration") return node.source.value;
  if (node.type === "TSExternalModuleReference") return node.expression.value;
  return node.type === "CallExpression" && isNamed(node.callee, "require") ? stringOf(node.arguments[0]) : undefined;
}

function namesBunBuild(node: Node): boolean {
  if (node.type === "MemberExpression") return isNamed(node.object, "Bun") && memberName(node) === "build";
  const specifiers = node.type === "ImportDeclaration" && node.source.value === "bun" ? node.specifiers : [];
  return specifiers.some((each) => each.type === "ImportSpecifier" && isNamed(each.imported, "build"));
}

const RSBUILD_LINE = "tools: { rspack: { plugins: [refinements()] } },";

const RSBUILD: Tool = {
  ...bundler("Rsbuild", "rspack", "rsbuild"),
  lines: [importLine("rspack"), RSBUILD_LINE],
  create: creating("rsbuild.config.mjs", importLine("rspack"), "", "export default {", `  ${RSBUILD_LINE}`, "};"),
  edit(config, specifier) {
    if (!hasEntry(config, specifier)) addPlugin(config, specifier, () => [config.section("tools", "rspack")]);
  },
};

/** tsup and tsdown also take JSON, and look in the folders above too. */
function withOneName(stem: string): Partial<Tool> {
  const files = new RegExp(String.raw`^${stem}\.config\.(?:json|${SCRIPT})$`);
  return { files, defaultFiles: files, filesAbove: files };
}

const TSDOWN: Tool = {
  ...bundler("tsdown", "rolldown", "tsdown"),
  ...withOneName("tsdown"),
  manifestKey: "tsdown",
  obstacle: tsdownObstacle,
};

export function tsdownObstacle(owner: Package): string | undefined {
  const version = owner.installedVersion("typescript") ?? "";
  if (!/^7\.(?!0\.)/.test(version)) return undefined;
  const isIsolated = Object(readJson(owner.open("tsconfig.json")).compilerOptions).isolatedDeclarations === true;
  const isOff = (value: Node): boolean => value.type === "BooleanLiteral" && !value.value;
  if (isIsolated || someConfig(TSDOWN, owner, (config) => config.hasProperty("dts", isOff))) return undefined;
  return `it would write declarations through the API of TypeScript ${version}, which cannot read refinements. Install TypeScript 6, or give it \`dts: false\` and write them with \`ts-refinements tsc\`. Then run init again`;
}

/** Rollup and Rolldown read a configuration only when they are told to, so creating one would have no effect. */
const ON_REQUEST: Partial<Tool> = {
  create: undefined,
  ignoresConfig: (command) => !hasFlag(command, /^-[a-z]*c[a-z]*$|^--config\b/),
};

const WEBPACK_FILES = /^webpack\.config(?:\.babel)?\.(?:[cm]?[jt]sx?|coffee|json5?|toml|ya?ml)$/;

export const BUNDLERS: readonly Tool[] = [
  { ...bundler("Vite", "vite", "vite"), commands: ["vite", "vite-node"], package: "vite" },
  { ...bundler("Rollup", "rollup", "rollup"), package: "rollup", ...ON_REQUEST },
  { ...bundler("Rolldown", "rolldown", "rolldown"), ...ON_REQUEST },
  {
    ...bundler("webpack", "webpack", "webpack"),
    commands: ["webpack", "webpack-cli", "webpack-dev-server"],
    package: "webpack",
    otherFiles: (owner) => [
      ...owner.find(WEBPACK_FILES),
      ...owner.find(/^webpack(?:\.config|file)\./, owner.path(".webpack")),
    ],
  },
  { ...bundler("Rspack", "rspack", "rspack"), package: "@rspack/core" },
  RSBUILD,
  TSDOWN,
  {
    ...bundler("tsup", "esbuild", "tsup", "esbuildPlugins"),
    commands: ["tsup", "tsup-node"],
    ...withOneName("tsup"),
    manifestKey: "tsup",
  },
  calledBundler("esbuild", "esbuild", (script) => script.findAll((node) => importedBy(node) === "esbuild").length > 0, [
    "build",
    "context",
  ]),
  calledBundler("Bun.build", "bun", (script) => script.findAll(namesBunBuild).length > 0, ["build"]),
];
