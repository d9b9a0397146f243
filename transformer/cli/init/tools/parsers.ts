// The tools that are given a parser for the statement form.
import { isNamed, type Node, stringOf } from "../../../parse/tree.js";
import { asObject, CannotEdit, type ConfigFile } from "../config-file.js";
import { addToTomlList, addToYamlList, readToml, readYaml } from "../data-files.js";
import { creating, hasEntry, importLine, isDataFile, SCRIPT, type Tool } from "./tool.js";

export const BABEL: Tool = {
  name: "Babel",
  entry: "babel",
  commands: ["babel", "babel-node"],
  configOptions: ["--config-file"],
  files: new RegExp(String.raw`^(?:babel\.config\.(?:json|${SCRIPT})|\.babelrc(?:\.json|\.${SCRIPT})?)$`),
  manifestKey: "babel",
  lines: ['"plugins": ["ts-refinements/babel"]'],
  create: creating("babel.config.json", "{", '  "plugins": ["ts-refinements/babel"]', "}"),
  edit(config, specifier) {
    if (hasEntry(config, specifier)) return;
    config.addToList(asObject(config.root()), "plugins", config.quote(specifier), "first");
  },
};

const PRETTIER_FILES = new RegExp(
  String.raw`^(?:\.prettierrc(?:\.(?:json5?|ya?ml|toml|${SCRIPT}))?|prettier\.config\.${SCRIPT})$`,
);

/** Plugins for other languages than JavaScript, and Tailwind's, which works on the tree that a parser gives. */
const COMPATIBLE_PLUGIN =
  /^(?:prettier-plugin-(?:astro|svelte|packagejson|pkg|prisma|sh|sql|tailwindcss|toml)|@prettier\/plugin-(?:php|pug|ruby|xml))$/;

export const PRETTIER: Tool = {
  name: "Prettier",
  entry: "prettier",
  commands: ["prettier"],
  configOptions: ["--config"],
  files: PRETTIER_FILES,
  filesAbove: PRETTIER_FILES,
  manifestKey: "prettier",
  oldest: { name: "prettier", major: 3 },
  lines: ['"plugins": ["ts-refinements/prettier"]'],
  isUsed: (owner) => owner.dependsOn("prettier") || owner.runs("prettier"),
  ignoresPnp: true,
  create: (owner, specifier) => creating(".prettierrc.json", "{", `  "plugins": ["${specifier}"]`, "}")(owner),
  edit(config, specifier) {
    const { file } = config;
    const isToml = file.filename.endsWith(".toml");
    const present = prettierPlugins(config, isToml);
    const own = present.find((name) => name === specifier || name === "ts-refinements/prettier");
    if (own) return `has ${own}`;
    if (!present.every((name) => COMPATIBLE_PLUGIN.test(String(name)))) {
      throw new CannotEdit(
        "its other plugins may have no effect on a file with a `using` statement. To go on, list this one last",
      );
    }
    if (isToml) addToTomlList(file, ["plugins"], specifier);
    else if (isDataFile(file)) addToYamlList(file, "plugins", specifier);
    else config.addToList(asObject(config.root()), "plugins", config.quote(specifier), "last");
  },
};

function prettierPlugins(config: ConfigFile, isToml: boolean): unknown[] {
  const { file } = config;
  if (isDataFile(file)) return [(isToml ? readToml(file.text) : readYaml(file)).plugins ?? []].flat();
  if (hasEntry(config, "ts-refinements/prettier")) return ["ts-refinements/prettier"];
  const plugins = config.get(asObject(config.root()), "plugins");
  if (!plugins) return [];
  return plugins.type === "ArrayExpression" ? plugins.elements.map((each) => stringOf(each ?? undefined)) : [undefined];
}

const ESLINT_FILES = new RegExp(String.raw`^eslint\.config\.${SCRIPT}$`);

export const ESLINT: Tool = {
  name: "ESLint",
  entry: "eslint",
  commands: ["eslint"],
  files: ESLINT_FILES,
  filesAbove: ESLINT_FILES,
  oldest: { name: "eslint", major: 9 },
  lines: [importLine("eslint"), "export default [/* the other configs */ refinements];"],
  edit(config, specifier) {
    if (!config.isScript) throw new CannotEdit("it is not a flat configuration");
    if (hasEntry(config, specifier)) return;
    const [local, root] = [config.freeName("refinements"), config.root()];
    if (root.type !== "ArrayExpression" && !(root.type === "CallExpression" && takesConfigs(root.callee))) {
      throw new CannotEdit("its configs are not written as a list");
    }
    config.add(root, local, "last");
    config.addImport(local, specifier);
  },
};

function takesConfigs(callee: Node): boolean {
  if (callee.type === "MemberExpression") return isNamed(callee.property, "config");
  return isNamed(callee, "defineConfig") || isNamed(callee, "defineConfigWithVueTs");
}
