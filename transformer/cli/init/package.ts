import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { isFile, isFolder, withAncestors } from "../../system/paths.js";
import { readYaml } from "./data-files.js";
import { type Command, commandsIn } from "./shell.js";
import type { TextFile } from "./text-file.js";
import { isObject, type Json, readJson, type Workspace } from "./workspace.js";

/** One package, as it was before `init` changed it. A folder without a package.json counts as one. */
export class Package {
  readonly manifest: Json;
  /** Every command that its scripts run. */
  readonly commands: readonly Command[];

  /** @param parent the root of the workspace, for any other package */
  constructor(
    readonly workspace: Workspace,
    readonly folder: string,
    readonly parent?: Package,
  ) {
    this.manifest = readJson(this.open("package.json"));
    this.commands = this.scripts.flatMap(([, script]) => this.commandsIn(script));
  }

  get scripts(): [name: string, script: string][] {
    const entries = Object.entries(isObject(this.manifest.scripts) ? this.manifest.scripts : {});
    return entries.filter((entry): entry is [string, string] => typeof entry[1] === "string");
  }

  /** The globs for the folders of its workspace's packages. */
  get memberPatterns(): string[] {
    const { workspaces } = this.manifest;
    const lists = [
      isObject(workspaces) ? workspaces.packages : workspaces,
      readYaml(this.open("pnpm-workspace.yaml")).packages,
    ];
    return lists.flat().filter((pattern) => typeof pattern === "string");
  }

  commandsIn(script: string): Command[] {
    const names = this.scripts.map(([name]) => name);
    return commandsIn(script, names);
  }

  path(name: string): string {
    return resolve(this.folder, name);
  }

  open(name: string): TextFile {
    return this.workspace.open(this.path(name));
  }

  /** A tool's name, and the package's folder unless it is the root. */
  label(tool: string): string {
    return this.parent ? `${tool} in ${this.workspace.nameOf(this.folder)}` : tool;
  }

  /** The range that it asks of a dependency. */
  rangeOf(name: string): string | undefined {
    const { dependencies, devDependencies, optionalDependencies } = this.manifest;
    const list = [dependencies, devDependencies, optionalDependencies].find((each) => isObject(each) && name in each);
    return list ? String((list as Json)[name]) : undefined;
  }

  dependsOn(...names: string[]): boolean {
    return names.some((name) => this.rangeOf(name) !== undefined);
  }

  /** As `dependsOn`, but the root's dependencies count too, since a workspace often keeps its tools there. */
  canUse(...names: string[]): boolean {
    return this.dependsOn(...names) || this.parent?.dependsOn(...names) === true;
  }

  runs(...names: string[]): boolean {
    return this.commands.some(({ name }) => names.includes(name));
  }

  /** `undefined` if the package cannot load it. */
  installedVersion(name: string): string | undefined {
    const require = createRequire(this.path("package.json"));
    // Many packages do not export their package.json.
    const copies = [...withAncestors([this.folder])].map((folder) =>
      join(folder, "node_modules", name, "package.json"),
    );
    try {
      const file = copies.find(existsSync) ?? require.resolve(`${name}/package.json`);
      return JSON.parse(readFileSync(file, "utf8")).version;
    } catch {
      return undefined;
    }
  }

  /** The paths of the files in a folder whose names match. */
  find(pattern: RegExp, folder = this.folder): string[] {
    const names = isFolder(folder) ? readdirSync(folder).filter((name) => pattern.test(name)) : [];
    return names
      .sort()
      .map((name) => join(folder, name))
      .filter(isFile);
  }
}

/** The root, and then the other packages of its workspace. */
export function packagesOf(workspace: Workspace): Package[] {
  const root = new Package(workspace, workspace.root);
  const patterns = root.memberPatterns.map((pattern) => `${pattern.replace(/\/$/, "")}/package.json`);
  const options = { cwd: root.folder, ignore: ["**/node_modules/**"], expandDirectories: false };
  const folders = globSync(patterns, options).map((file) => dirname(root.path(file)));
  const members = [...new Set(folders)].sort().filter((folder) => folder !== root.folder);
  return [root, ...members.map((folder) => new Package(workspace, folder, root))];
}
