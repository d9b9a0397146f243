// The settings that an editor keeps in the project. TypeScript 5.9 and 6 load the plugin that tsconfig.json names, if
// the editor runs the project's own copy. TypeScript 7 loads none, and `ts-refinements lsp` takes its server's place.
import { existsSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { applyEdits, modify } from "jsonc-parser";
import { readTsconfig } from "../../system/tsconfig.js";
import { ConfigFile } from "./config-file.js";
import { changed, type Finding, manual, note, ready } from "./finding.js";
import { lineBreakOf } from "./layout.js";
import type { Package } from "./package.js";
import type { TextFile } from "./text-file.js";
import { projectsOf } from "./tsconfig.js";
import { isObject, readJson } from "./workspace.js";

type Setting = [path: string[], value: unknown];

const VUE_PLUGIN = "ts-refinements/vue-editor";
/** The command in `node_modules/.bin` is a shell script on Windows, which an editor cannot start. */
const MAIN = "node_modules/ts-refinements/dist/transformer/cli/main.js";
const [WORKSPACE_TSDK, SERVER_TSDK] = ["node_modules/typescript/lib", "node_modules/ts-refinements/editor"];

const VS_CODE_PLUGIN: Setting[] = [
  [["typescript.tsdk"], WORKSPACE_TSDK],
  [["typescript.enablePromptUseWorkspaceTsdk"], true],
  // VS Code's syntax server would format and fold without the plugin, because it loads no plugin of a project.
  [["typescript.tsserver.useSyntaxServer"], "never"],
];
const VS_CODE_SERVER: Setting[] = [
  [["js/ts.experimental.useTsgo"], true],
  [["js/ts.tsdk.path"], SERVER_TSDK],
];

/** Zed runs only the language servers that it knows, so one of them is given this package's command. */
const ZED: Setting[] = [
  [["lsp", "typescript-language-server", "binary"], { path: "node", arguments: [MAIN, "lsp"] }],
  ...["TypeScript", "TSX", "JavaScript"].map((language): Setting => [
    ["languages", language, "language_servers"],
    ["typescript-language-server", "!vtsls", "..."],
  ]),
];

const HELIX = [
  "[language-server.ts-refinements]",
  'command = "node"',
  `args = ["${MAIN}", "lsp"]`,
  ...["typescript", "tsx", "javascript", "jsx"].flatMap((name) => [
    "",
    "[[language]]",
    `name = "${name}"`,
    'language-servers = ["ts-refinements"]',
  ]),
];

const NEOVIM = [
  'vim.lsp.config("ts-refinements", {',
  `  cmd = { "node", "${MAIN}", "lsp" },`,
  '  filetypes = { "typescript", "typescriptreact", "javascript", "javascriptreact" },',
  "  root_dir = vim.fn.getcwd(),",
  "})",
  'vim.lsp.enable("ts-refinements")',
];

/** Sets up each editor that has settings in the project. If none has, it sets up VS Code. */
export function setUpEditors(root: Package): Finding[] {
  const version = root.parent ? undefined : root.installedVersion("typescript");
  if (!version || !root.dependsOn("typescript")) return [];
  const has = (name: string): boolean => existsSync(root.path(name));
  const wantsVsCode = has(".vscode") || ![".zed", ".helix", ".nvim.lua", ".idea"].some(has);
  const isNative = Number.parseInt(version) >= 7;
  const vsCode = wantsVsCode
    ? setAll(root.open(".vscode/settings.json"), "VS Code", isNative ? VS_CODE_SERVER : VS_CODE_PLUGIN)
    : [];
  if (!isNative) return vsCode;

  const onWindows =
    "on Windows it starts only a `tsc.exe`, and so cannot run `ts-refinements lsp`. Use it through WSL, or with TypeScript 6";
  return [
    ...vsCode,
    ...(wantsVsCode && process.platform === "win32" ? [note("VS Code", onWindows)] : []),
    ...(has(".zed") ? setAll(root.open(".zed/settings.json"), "Zed", ZED) : []),
    ...(has(".helix")
      ? [
          append(
            root.open(".helix/languages.toml"),
            "Helix",
            HELIX,
            /^\s*name\s*=\s*["'](?:typescript|javascript|[jt]sx)["']|^\s*language\s*=/m,
          ),
        ]
      : []),
    ...(has(".nvim.lua") ? [append(root.open(".nvim.lua"), "Neovim", NEOVIM, /^return\b/m)] : []),
  ];
}

/** Vue's editor support takes its plugins from each tsconfig.json that has components. */
export function setUpVueEditor(owner: Package): Finding[] {
  const { workspace } = owner;
  if (!owner.dependsOn("vue") || !existsSync(owner.path("tsconfig.json"))) return [];
  return [...projectsOf(owner.path("tsconfig.json"), workspace, new Set())].flatMap((filename) => {
    const file = workspace.open(filename);
    const { include = ["**/*"], vueCompilerOptions = {} } = readJson(file);
    if (![include].flat().some((pattern) => /\.vue$|(?:^|\/)(?:\.|[^./]*)$/.test(String(pattern)))) return [];

    const own: unknown = Object(vueCompilerOptions).plugins;
    const plugins: unknown = own ?? inheritedVuePlugins(filename);
    if (JSON.stringify(plugins ?? []).includes(VUE_PLUGIN)) return ready(file, `has ${VUE_PLUGIN}`);
    // A new list here would replace the inherited one, which cannot be copied because its paths are relative to another
    // folder.
    if (!isObject(vueCompilerOptions) || (plugins !== undefined && !Array.isArray(own))) {
      const subject = workspace.nameOf(filename);
      return manual(subject, "for Vue in the editor, add this to `vueCompilerOptions.plugins`", [`"${VUE_PLUGIN}"`]);
    }
    const config = new ConfigFile(file);
    config.addToList(config.section("vueCompilerOptions"), "plugins", `"${VUE_PLUGIN}"`, "last");
    return changed(file, `added ${VUE_PLUGIN} for Vue in the editor`);
  });
}

function inheritedVuePlugins(filename: string): unknown {
  try {
    return (readTsconfig(filename) as { vueCompilerOptions?: { plugins?: unknown } }).vueCompilerOptions?.plugins;
  } catch {
    // The base configuration cannot be read, so it is assumed to list plugins.
    return [];
  }
}

function set(file: TextFile, path: string[], value: unknown): void {
  const indentation = /^[ \t]+(?=")/m.exec(file.text)?.[0] ?? "  ";
  const formattingOptions = {
    insertSpaces: indentation[0] === " ",
    tabSize: indentation.length,
    eol: lineBreakOf(file.text),
  };
  file.text = applyEdits(file.text, modify(file.text, path, value, { formattingOptions }));
}

/** Writes the settings that are missing. A value that the user has chosen stays, and is reported. */
function setAll(file: TextFile, editor: string, settings: readonly Setting[]): Finding[] {
  const present = readJson(file);
  const valueAt = (path: string[]): unknown => path.reduce((owner: unknown, key) => Object(owner)[key], present);
  const isFree = (path: string[]): boolean =>
    [undefined, WORKSPACE_TSDK, `./${WORKSPACE_TSDK}`].includes(valueAt(path) as string) &&
    path
      .slice(0, -1)
      .every((_, index) => /^(?:undefined|\[object Object\])$/.test(String(valueAt(path.slice(0, index + 1)))));
  const wanted = settings.filter(([path, value]) => !isDeepStrictEqual(valueAt(path), value));
  if (wanted.length === 0) return [ready(file, `has the settings for ${editor}`)];

  const [free, taken] = [wanted.filter(([path]) => isFree(path)), wanted.filter(([path]) => !isFree(path))];
  file.text ||= "{}\n";
  for (const [path, value] of free) set(file, path, value);

  const lines = taken.map(([path, value]) => `"${path.join('" > "')}": ${JSON.stringify(value)}`);
  return [
    ...(free.length > 0 ? [changed(file, `set ${editor} to use a TypeScript that reads refinements`)] : []),
    ...(taken.length > 0
      ? [manual(editor, "some settings have other values already. For refinements they must be", lines)]
      : []),
  ];
}

/** @param conflict matches what would make it wrong to add lines at the end of the file */
function append(file: TextFile, editor: string, lines: readonly string[], conflict: RegExp): Finding {
  // A line comment begins with `#` in TOML, and with `--` in Lua.
  const code = file.text.replace(/^\s*(?:#|--(?!\[)).*/gm, "");
  if (code.includes("ts-refinements")) return ready(file, "has the language server");
  if (conflict.test(code)) return manual(editor, "its settings cannot be added to with certainty. Merge in", lines);
  const lineBreak = lineBreakOf(file.text);
  const before = file.text.trim() ? [file.text.trimEnd(), ""] : [];
  file.text = [...before, ...lines, ""].join(lineBreak);
  return changed(file, "added the language server");
}
