// Lays out what `init` has written as the project's own formatter would, so that a check of the layout still passes.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import type * as Prettier from "prettier";
import { readJsonLeniently } from "../../system/json.js";
import type { Package } from "./package.js";
import { type Command, valuesOf } from "./shell.js";
import type { TextFile } from "./text-file.js";

type Format = (text: string, filename: string) => string | Promise<string>;

interface Formatter {
  readonly package: string;
  readonly command: string;
  /** @param manifest the path of the formatter's package.json */
  load(manifest: string, owner: Package): Format;
}

const FORMATTERS: readonly Formatter[] = [
  { package: "prettier", command: "prettier", load: loadPrettier },
  // Biome's check covers the order of imports too.
  program("@biomejs/biome", "biome", (file) => ["check", "--write", `--stdin-file-path=${file}`]),
  program("oxfmt", "oxfmt", (file) => [`--stdin-filepath=${file}`]),
];

/** A file that was not in the formatter's layout before keeps its own, since `init` would otherwise change every line. */
export async function keepFormatted(file: TextFile, packages: readonly Package[]): Promise<void> {
  const around = packages.filter(({ folder }) => !relative(folder, file.filename).startsWith(".."));
  const format = around
    .toSorted((a, b) => b.folder.length - a.folder.length)
    .map(formatterOf)
    .find(Boolean);
  if (!format) return;
  try {
    const { filename, originalText, text } = file;
    if (originalText === "" || (await format(originalText, filename)) === originalText) {
      file.text = await format(text, filename);
    }
  } catch {
    // The formatter has no parser for this file, or cannot load its own configuration. Then it checks no layout either.
  }
}

function formatterOf(owner: Package): Format | undefined {
  const formatter =
    FORMATTERS.find(({ command }) => owner.runs(command)) ?? FORMATTERS.find((each) => owner.dependsOn(each.package));
  const manifest = formatter && owner.installedManifest(formatter.package);
  return manifest ? formatter.load(manifest, owner) : undefined;
}

function program(name: string, command: string, argumentsFor: (filename: string) => string[]): Formatter {
  return {
    package: name,
    command,
    load: (manifest, owner) => (input, filename) => {
      const script = join(dirname(manifest), Object(readJsonLeniently(manifest).bin)[command]);
      const args = [script, ...argumentsFor(relative(owner.folder, filename))];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, {
        cwd: owner.folder,
        input,
        encoding: "utf8",
      });
      if (status !== 0 || stdout === "") throw new Error(stderr);
      return stdout;
    },
  };
}

/** Prettier runs in this process, because starting it twice for each file would take minutes in a large workspace. */
function loadPrettier(manifest: string, owner: Package): Format {
  const command = owner.commands.find(({ name }) => name === "prettier");
  return async (text, filepath) => {
    const prettier = createRequire(manifest)(dirname(manifest)) as typeof Prettier;
    const [named] = command ? valuesOf(command, "--config") : [];
    const config = await prettier.resolveConfig(filepath, {
      editorconfig: true,
      config: named && owner.path(named.text),
    });
    const flags = command && optionsAmong(command, (await prettier.getSupportInfo()).options);
    return prettier.format(text, { ...config, ...flags, filepath });
  };
}

/** Reads the options of layout that a command line gives to Prettier, such as `--no-semi` and `--tab-width 4`. */
function optionsAmong(command: Command, options: readonly Prettier.SupportOption[]): Prettier.Options {
  const has = (flag: string): boolean => command.args.some(({ text }) => text === flag);
  const entries = options.flatMap(({ name = "", type }): [string, unknown][] => {
    const flag = name.replace(/[A-Z]/g, "-$&").toLowerCase();
    if (type === "boolean") return has(`--${flag}`) || has(`--no-${flag}`) ? [[name, has(`--${flag}`)]] : [];
    const values = name === "parser" || type === "path" ? [] : valuesOf(command, `--${flag}`);
    return values.map(({ text }) => [name, type === "int" ? Number(text) : text]);
  });
  return Object.fromEntries(entries);
}
