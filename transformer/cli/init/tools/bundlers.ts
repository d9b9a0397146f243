import type * as t from "@babel/types";
import { SCRIPT_FILE } from "../../../parse/syntax.js";
import { isNamed, type Node } from "../../../parse/tree.js";
import { readLeniently } from "../../../system/files.js";
import { isFile } from "../../../system/paths.js";
import { asObject, CannotEdit, type ConfigFile } from "../config-file.js";
import type { Package } from "../package.js";
import { creating, hasEntry, importLine, isMentionedBy, SCRIPT, type Tool } from "./tool.js";

/** Also such as webpack.prod.js and vite.lib.config.ts. */
export const configNames = (stem: string): RegExp =>
  new RegExp(String.raw`^${stem}\.(?:[\w-]+\.)*(?:config|common|dev|prod)(?:\.[\w-]+)?\.${SCRIPT}$`);

/** Adds the plugin to each object that `find` gives. It is asked again after every edit. */
export function addPlugin(config: ConfigFile, specifier: string, find: () => Node[], key = "plugins"): void {
  if (!config.isScript) throw new CannotEdit("JSON cannot hold a plugin");
  const local = config.freeName("refinements");
  for (const index of find().keys()) config.addToList(asObject(find()[index]!), key, `${local}()`, "first");
  config.addImport(local, specifier);
}

/** A bundler's config may be an array of several, or be merged from parts. The last part then takes the plugin. */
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

/** Whether it is merged with another configuration beside it, which gets the plugin itself. */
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
    lines: [importLine(entry), plugins],
    create: creating(`${stem}.config.mjs`, importLine(entry), "", "export default {", `  ${plugins}`, "};"),
    edit(config, specifier) {
      if (buildsOnAnother(config, stem)) return "takes its plugins from another configuration";
      if (!hasEntry(config, specifier)) addPlugin(config, specifier, () => buildsOf(config), key);
    },
  };
}

/** A bundler that is called from a script: `esbuild.build({ … })`, or `Bun.build({ … })`. */
function calledBundler(name: string, entry: string, sign: RegExp, functions: readonly string[]): Tool {
  const isBuild = (node: Node): boolean => {
    if (node.type !== "CallExpression" || node.arguments.length !== 1) return false;
    const callee = node.callee.type === "MemberExpression" ? node.callee.property : node.callee;
    return functions.some((each) => isNamed(callee, each));
  };
  return {
    name,
    entry,
    commands: [],
    lines: [importLine(entry), "plugins: [refinements()],"],
    otherFiles: (owner) =>
      owner.commands
        .flatMap(({ args }) => args.map(({ text }) => owner.path(text)))
        .filter((path) => SCRIPT_FILE.test(path) && isFile(path) && sign.test(readLeniently(path) ?? "")),
    edit(config, specifier) {
      if (hasEntry(config, specifier)) return;
      const options = (): Node[] =>
        config.findAll(isBuild).map((call) => config.follow((call as t.CallExpression).arguments[0]!));
      if (options().length === 0) throw new CannotEdit(`it has no call of \`${functions[0]}\`, which takes plugins`);
      addPlugin(config, specifier, options);
    },
  };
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

const TSDOWN: Tool = {
  ...bundler("tsdown", "rolldown", "tsdown"),
  files: new RegExp(String.raw`^tsdown\.config\.(?:json|${SCRIPT})$`),
  manifestKey: "tsdown",
  obstacle: tsdownObstacle,
};

export function tsdownObstacle(owner: Package): string | undefined {
  const version = owner.installedVersion("typescript") ?? "";
  const isIsolated = /"isolatedDeclarations"\s*:\s*true/.test(owner.open("tsconfig.json").text);
  if (!/^7\.(?!0\.)/.test(version) || isIsolated || isMentionedBy(TSDOWN, owner, /\bdts:\s*false/)) return undefined;
  return `it would write declarations through the API of TypeScript ${version}, which cannot read refinements. Install TypeScript 6, or give it \`dts: false\` and write them with \`ts-refinements tsc\`. Then run init again`;
}

const TSUP_FILES = new RegExp(String.raw`^tsup\.config\.(?:json|${SCRIPT})$`);

export const BUNDLERS: readonly Tool[] = [
  { ...bundler("Vite", "vite", "vite"), commands: ["vite", "vite-node"], oldest: { name: "vite", major: 6 } },
  // These two read a configuration only when they are told to.
  { ...bundler("Rollup", "rollup", "rollup"), oldest: { name: "rollup", major: 3 }, create: undefined },
  { ...bundler("Rolldown", "rolldown", "rolldown"), create: undefined },
  {
    ...bundler("webpack", "webpack", "webpack"),
    commands: ["webpack", "webpack-cli", "webpack-dev-server"],
    oldest: { name: "webpack", major: 5 },
  },
  bundler("Rspack", "rspack", "rspack"),
  RSBUILD,
  TSDOWN,
  {
    ...bundler("tsup", "esbuild", "tsup", "esbuildPlugins"),
    commands: ["tsup", "tsup-node"],
    files: TSUP_FILES,
    filesAbove: TSUP_FILES,
    manifestKey: "tsup",
  },
  calledBundler("esbuild", "esbuild", /(?:from|require\()\s*["']esbuild["']/, ["build", "context"]),
  calledBundler("Bun.build", "bun", /\bBun\.build\(|\bbuild\b.*from\s*["']bun["']/, ["build"]),
];
