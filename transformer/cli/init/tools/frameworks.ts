import { SCRIPT_FILE } from "../../../parse/syntax.js";
import { CannotEdit, type ConfigFile } from "../config-file.js";
import { addToTomlList, readToml } from "../data-files.js";
import type { Package } from "../package.js";
import { operandsOf, valuesOf } from "../shell.js";
import type { TextFile } from "../text-file.js";
import { addPlugin } from "./bundlers.js";
import { creating, hasEntry, importLine, SCRIPT, type Tool } from "./tool.js";

const NEXT_FILES = new RegExp(String.raw`^next\.config\.${SCRIPT}$`);
const NEXT_IMPORT = importLine("next", "withRefinements");

export const NEXT: Tool = {
  name: "Next.js",
  entry: "next",
  commands: ["next"],
  configOptions: [],
  files: NEXT_FILES,
  filesAbove: NEXT_FILES,
  package: "next",
  lines: [NEXT_IMPORT, "export default withRefinements(config);"],
  create: creating("next.config.mjs", NEXT_IMPORT, "", "export default withRefinements({});"),
  edit(config, specifier) {
    if (!hasEntry(config, specifier)) wrapExport(config, specifier);
  },
};

/** `export default config` → `export default withRefinements(config)` */
export function wrapExport(config: ConfigFile, specifier: string): void {
  if (!config.isScript) throw new CannotEdit("JSON cannot call a function");
  const [local, exported] = [config.freeName("withRefinements"), config.exported()];
  // A function declaration needs no semicolon after it, but the call that takes its place may need one.
  const ending = exported.type === "FunctionDeclaration" ? ";" : "";
  if (exported.type === "FunctionDeclaration" && exported.id && config.mentionsOf(exported.id.name) > 1) {
    throw new CannotEdit("the function that it exports is used elsewhere too");
  }
  config.replace(exported, `${local}(${config.textOf(exported)})${ending}`);
  config.addImport(local, specifier);
}

const NUXT_LINE = 'modules: ["ts-refinements/nuxt"],';

export const NUXT: Tool = {
  name: "Nuxt",
  entry: "nuxt",
  commands: ["nuxt", "nuxi"],
  configOptions: [],
  files: new RegExp(String.raw`^nuxt\.config\.${SCRIPT}$`),
  // Nuxt reads this file if the project has no nuxt.config.
  otherFiles: (owner) => owner.find(new RegExp(String.raw`^nuxt(?:\.config)?\.${SCRIPT}$`), owner.path(".config")),
  package: "nuxt",
  lines: [NUXT_LINE],
  create: creating("nuxt.config.ts", "export default defineNuxtConfig({", `  ${NUXT_LINE}`, "});"),
  edit(config, specifier) {
    if (config.hasString(/^(?:@nuxt\/)?(?:webpack|rspack)(?:-builder)?$/)) {
      throw new CannotEdit("its `builder` is not Vite, and the module works only with Vite");
    }
    if (!hasEntry(config, specifier)) config.addToList(config.section(), "modules", config.quote(specifier), "first");
  },
};

export const STORYBOOK: Tool = {
  name: "Storybook",
  entry: "storybook",
  commands: ["storybook"],
  configOptions: [],
  otherFiles(owner) {
    const commands = owner.commands.filter(({ name }) => name === "storybook");
    const folders = commands.flatMap((command) => valuesOf(command, "-c", "--config-dir")).map(({ text }) => text);
    const main = new RegExp(String.raw`^main\.${SCRIPT}$`);
    return [".storybook", ...folders].flatMap((folder) => owner.find(main, owner.path(folder)));
  },
  package: "storybook",
  lines: ['addons: ["ts-refinements/storybook"],'],
  edit(config, specifier) {
    if (!hasEntry(config, specifier)) config.addToList(config.section(), "addons", config.quote(specifier), "last");
  },
};

const ASTRO_LINE = "vite: { plugins: [refinements()] },";

export const ASTRO: Tool = {
  name: "Astro",
  entry: "vite",
  commands: ["astro"],
  configOptions: ["--config"],
  files: new RegExp(String.raw`^astro\.config\.${SCRIPT}$`),
  package: "astro",
  lines: [importLine("vite"), ASTRO_LINE],
  create: creating("astro.config.mjs", importLine("vite"), "", "export default {", `  ${ASTRO_LINE}`, "};"),
  edit(config, specifier) {
    if (!hasEntry(config, specifier)) addPlugin(config, specifier, () => [config.section("vite")]);
  },
};

const PRELOAD = "ts-refinements/bun-preload";

export const BUN: Tool = {
  name: "Bun",
  entry: "bun-preload",
  commands: [],
  lines: [`preload = ["${PRELOAD}"]`, "[test]", `preload = ["${PRELOAD}"]`],
  // A project that uses Bun only to install packages may have a bunfig.toml too.
  otherFiles: (owner) => (runsOnBun(owner) ? [owner.path("bunfig.toml")] : []),
  isUsed: runsOnBun,
  create: (owner) => editBunfig(owner.open("bunfig.toml"), owner),
  edit: ({ file }, _specifier, owner) => void editBunfig(file, owner),
};

function runsOnBun(owner: Package): boolean {
  const runsFiles = owner.commands.some(({ name, args }) => {
    const operands = operandsOf(args).map(({ text }) => text);
    const isRun = operands.some((text) => SCRIPT_FILE.test(text) || text.endsWith(".html")) && operands[0] !== "build";
    return name === "bun" && (operands[0] === "test" || isRun);
  });
  return runsFiles || owner.dependsOn("@types/bun", "bun-types") || configuresRuns(owner.open("bunfig.toml"));
}

function configuresRuns(bunfig: TextFile): boolean {
  try {
    const settings = readToml(bunfig.text);
    return "test" in settings || "preload" in settings;
  } catch (error) {
    if (!(error instanceof CannotEdit)) throw error;
    // The attempt to edit the file then tells the user that it does not parse.
    return true;
  }
}

function editBunfig(file: TextFile, owner: Package): TextFile {
  addToTomlList(file, ["preload"], PRELOAD);
  addToTomlList(file, ["test", "preload"], PRELOAD);
  // Bun's server bundles the scripts of an HTML page separately, and only with the plugins that are listed here.
  const hasPages =
    "serve" in readToml(file.text) || [".", "src"].some((each) => owner.find(/\.html$/, owner.path(each))[0]);
  if (hasPages) addToTomlList(file, ["serve", "static", "plugins"], PRELOAD);
  return file;
}
