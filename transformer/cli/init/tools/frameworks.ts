import { SCRIPT_FILE } from "../../../parse/syntax.js";
import { CannotEdit } from "../config-file.js";
import { addToTomlList } from "../data-files.js";
import type { Package } from "../package.js";
import { operandsOf } from "../shell.js";
import type { TextFile } from "../text-file.js";
import { addPlugin } from "./bundlers.js";
import { creating, hasEntry, importLine, SCRIPT, type Tool } from "./tool.js";

const NEXT_IMPORT = importLine("next", "withRefinements");

export const NEXT: Tool = {
  name: "Next.js",
  entry: "next",
  commands: ["next"],
  configOptions: [],
  files: new RegExp(String.raw`^next\.config\.${SCRIPT}$`),
  oldest: { name: "next", major: 15 },
  lines: [NEXT_IMPORT, "export default withRefinements(config);"],
  create: creating("next.config.mjs", NEXT_IMPORT, "", "export default withRefinements({});"),
  edit(config, specifier) {
    if (hasEntry(config, specifier)) return;
    const [local, exported] = [config.freeName("withRefinements"), config.exported()];
    // A declaration needs no semicolon, and the call that takes its place may.
    const ending = exported.type === "FunctionDeclaration" ? ";" : "";
    if (exported.type === "FunctionDeclaration" && exported.id && config.mentionsOf(exported.id.name) > 1) {
      throw new CannotEdit("the function that it exports is used elsewhere too");
    }
    config.replace(exported, `${local}(${config.textOf(exported)})${ending}`);
    config.addImport(local, specifier);
  },
};

const ASTRO_LINE = "vite: { plugins: [refinements()] },";

export const ASTRO: Tool = {
  name: "Astro",
  entry: "vite",
  commands: ["astro"],
  configOptions: ["--config"],
  files: new RegExp(String.raw`^astro\.config\.${SCRIPT}$`),
  oldest: { name: "astro", major: 5 },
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
  // A project that only installs with Bun may have the file too.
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
  return (
    runsFiles ||
    owner.dependsOn("@types/bun", "bun-types") ||
    /^\[test\]|^preload\b/m.test(owner.open("bunfig.toml").text)
  );
}

function editBunfig(file: TextFile, owner: Package): TextFile {
  addToTomlList(file, ["preload"], PRELOAD);
  addToTomlList(file, ["test", "preload"], PRELOAD);
  // Bun's server bundles the scripts of a page apart, with these plugins.
  const hasPages =
    /^\[serve\b/m.test(file.text) || [".", "src"].some((each) => owner.find(/\.html$/, owner.path(each))[0]);
  if (hasPages) addToTomlList(file, ["serve", "static", "plugins"], PRELOAD);
  return file;
}
