// The set-up of Babel, Prettier and ESLint, each of which needs a parser that reads `using A;`.
import { isNamed, type Node, stringOf } from "../../../parse/tree.js";
import { foldersUpFrom, isFile } from "../../../system/paths.js";
import { asObject, CannotEdit, type ConfigFile } from "../config-file.js";
import { addToTomlList, addToYamlList, readToml, readYaml } from "../data-files.js";
import type { Package } from "../package.js";
import { valuesOf } from "../shell.js";
import { importedBy } from "./bundlers.js";
import { commandsOf, creating, hasEntry, hasFlag, importLine, isDataFile, SCRIPT, type Tool } from "./tool.js";

const BABEL_PROJECT_FILES = new RegExp(String.raw`^babel\.config\.(?:json|${SCRIPT})$`);

const looksUpward = (owner: Package): boolean =>
  commandsOf(BABEL, owner).some((command) => valuesOf(command, "--root-mode").some(({ text }) => text !== "root"));

export const BABEL: Tool = {
  name: "Babel",
  entry: "babel",
  package: "@babel/core",
  commands: ["babel", "babel-node"],
  configOptions: ["--config-file"],
  files: new RegExp(String.raw`^(?:babel\.config\.(?:json|${SCRIPT})|\.babelrc(?:\.json|\.${SCRIPT})?)$`),
  filesAbove: BABEL_PROJECT_FILES,
  endsSearch: (_folder, owner) => !looksUpward(owner),
  manifestKey: "babel",
  lines: ['"plugins": ["ts-refinements/babel"]'],
  create(owner) {
    // Jest or a bundler may have Babel look upward too. A .babelrc adds to what it finds there, and hides nothing.
    const isBelowAnother = foldersUpFrom(owner.folder).some((folder) => owner.find(BABEL_PROJECT_FILES, folder)[0]);
    const name = isBelowAnother && isFile(owner.path("package.json")) ? ".babelrc.json" : "babel.config.json";
    return creating(name, "{", '  "plugins": ["ts-refinements/babel"]', "}")(owner);
  },
  edit(config, specifier) {
    if (hasEntry(config, specifier)) return;
    config.addToList(asObject(config.root()), "plugins", config.quote(specifier), "first");
  },
};

const PRETTIER_FILES = new RegExp(
  String.raw`^(?:\.prettierrc(?:\.(?:json5?|ya?ml|toml|${SCRIPT}))?|prettier\.config\.${SCRIPT})$`,
);

/**
 * These plugins do not compete with this package's parser. They are for other languages, except for Tailwind's, which
 * works on the tree that any parser gives.
 */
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
  package: "prettier",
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
  ignoresConfig: (command) => hasFlag(command, /^--no-config-lookup$/),
  package: "eslint",
  lines: [importLine("eslint"), "export default [/* the other configs */ refinements];"],
  edit(config, specifier) {
    if (!config.isScript) throw new CannotEdit("it is not a flat configuration");
    if (hasEntry(config, specifier)) return;
    const [local, root] = [config.freeName("refinements"), config.root()];
    if (root.type !== "ArrayExpression" && !(root.type === "CallExpression" && takesConfigs(root.callee, config))) {
      throw new CannotEdit("its configs are not written as a list");
    }
    config.add(root, local, "last");
    config.addImport(local, specifier);
  },
};

function takesConfigs(callee: Node, config: ConfigFile): boolean {
  if (callee.type !== "MemberExpression")
    return isNamed(callee, "defineConfig") || isNamed(callee, "defineConfigWithVueTs");
  // Only typescript-eslint's `config` takes several arguments. That of FlatCompat would ignore a second one.
  const { object, property } = callee;
  const isBoundToIt = (node: Node): boolean => {
    const [names, source] =
      node.type === "ImportDeclaration"
        ? [node.specifiers.map(({ local }) => local), node]
        : node.type === "VariableDeclarator"
          ? [[node.id], node.init]
          : [[], undefined];
    return (
      !!source &&
      importedBy(source) === "typescript-eslint" &&
      names.some((id) => id.type === "Identifier" && isNamed(object, id.name))
    );
  };
  return isNamed(property, "config") && (isNamed(object, "tseslint") || config.findAll(isBoundToIt).length > 0);
}
