import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { CompileError } from "../../parse/errors.js";
import { readLeniently } from "../../system/files.js";
import { withAncestors } from "../../system/paths.js";
import { CannotEdit, type ConfigFile } from "./config-file.js";
import { changed, type Finding, manual, ready } from "./finding.js";
import type { Package } from "./package.js";
import { configsOf, type Tool } from "./tools/tool.js";

/** Sets a tool up in each of its configuration files, or says how to. Nothing, if the package does not use it. */
export function configure(tool: Tool, owner: Package): Finding[] {
  const configs = configsOf(tool, owner);
  const isUsed = tool.isUsed?.(owner) ?? owner.runs(...tool.commands);
  if (configs.length === 0 && !isUsed) return [];

  const obstacle = versionObstacle(tool, owner) ?? tool.obstacle?.(owner);
  if (obstacle) return [manual(owner.label(tool.name), `not set up, because ${obstacle}`)];
  if (configs.length > 0) {
    return configs.flatMap((config) =>
      withSpecifier(tool, dirname(config.file.filename), owner, (specifier) =>
        configureFile(tool, config, specifier, owner),
      ),
    );
  }

  // A new file here would hide that one. Within the workspace, it is set up with its own package.
  const above = configAbove(tool, owner);
  if (above?.startsWith("../")) return [manual(tool.name, `its configuration is ${above}. Run init in that folder`)];
  if (above) return [];
  const { create } = tool;
  if (!create) return [manual(owner.label(tool.name), "add this to its configuration", tool.lines)];
  return withSpecifier(tool, owner.folder, owner, (specifier) => {
    const file = create(owner, specifier);
    return changed(file, `${file.originalText ? "added" : "created, with"} ${specifier} for ${tool.name}`);
  });
}

/** Gives `edit` the name by which a configuration in the folder can load the tool's entry. */
function withSpecifier(tool: Tool, folder: string, owner: Package, edit: (specifier: string) => Finding): Finding[] {
  const entry = `ts-refinements/${tool.entry}`;
  const isPnp = [...withAncestors([folder])].some((each) => existsSync(join(each, ".pnp.cjs")));
  if (!tool.ignoresPnp || !isPnp) return [edit(entry)];

  const name = `${tool.entry}-refinements.mjs`;
  const finding = edit(`./${name}`);
  const file = owner.open(join(folder, name));
  if (finding.kind !== "changed" || file.text) return [finding];
  file.text = `export { default } from "${entry}";\n`;
  return [finding, changed(file, `created, because under Plug'n'Play ${tool.name} finds a plugin only by its path`)];
}

function versionObstacle({ oldest }: Tool, owner: Package): string | undefined {
  const version = oldest && owner.installedVersion(oldest.name);
  if (!version || Number.parseInt(version) >= oldest.major) return undefined;
  return `${oldest.name} ${version} is installed, and the plugin needs ${oldest.major} or later`;
}

function configAbove({ filesAbove, manifestKey }: Tool, owner: Package): string | undefined {
  if (!filesAbove) return undefined;
  for (const folder of withAncestors([owner.folder])) {
    const manifest = join(folder, "package.json");
    const hasKey = manifestKey && new RegExp(String.raw`"${manifestKey}"\s*:\s*\{`).test(readLeniently(manifest) ?? "");
    const file = owner.find(filesAbove, folder)[0] ?? (hasKey ? manifest : undefined);
    if (file) return owner.workspace.nameOf(file);
    if (existsSync(join(folder, ".git")) || dirname(folder) === folder) break;
  }
  return undefined;
}

function configureFile(tool: Tool, config: ConfigFile, specifier: string, owner: Package): Finding {
  const { file } = config;
  const before = file.text;
  try {
    const reason = tool.edit(config, specifier, owner);
    if (file.text === before) return ready(file, reason ?? `has ${specifier}`);
    return changed(file, `added ${specifier} for ${tool.name}`);
  } catch (error) {
    file.text = before;
    if (!(error instanceof CompileError || error instanceof CannotEdit)) throw error;
    const why = error instanceof CompileError ? `it does not parse at ${error.line}:${error.column}` : error.message;
    const subject = owner.workspace.nameOf(file.filename);
    return manual(subject, `not edited, because ${why}. ${tool.name} needs this`, linesFor(tool, before));
  }
}

/** The tool's lines, in the module system of the file that they are for. */
function linesFor({ lines }: Tool, text: string): readonly string[] {
  if (!/\bmodule\.exports\b/.test(text)) return lines;
  return lines.map((line) =>
    line.replace(/^import (\w+) from (.*);/, "const $1 = require($2);").replace(/^export default/, "module.exports ="),
  );
}
