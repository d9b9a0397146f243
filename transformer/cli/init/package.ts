import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { type Json, readJsonLeniently } from "../../system/json.js";
import { foldersUpFrom, isFile, isFolder } from "../../system/paths.js";
import { readYaml } from "./data-files.js";
import type { Command } from "./shell.js";
import type { TextFile } from "./text-file.js";
import { isObject, readJson, type Workspace } from "./workspace.js";

/** A command line that the package keeps in one of its JSON files. */
export interface Script {
  readonly name: string;
  readonly text: string;
  readonly file: TextFile;
  readonly keys: string[];
  readonly steps: readonly Step[];
}

export interface Step {
  readonly command: Command;
  /** Where the command works. This is absent if that is not known, or is outside the workspace. */
  readonly place: Package | undefined;
  /** The shell script that has the command, if the package's script does not have it itself. */
  readonly shellFile: string | undefined;
  /** Whether the command has a package manager run one of the scripts of its place. */
  readonly runsScript: boolean;
}

/** One package, as it was before `init` changed it. A folder without a package.json counts as a package too. */
export class Package {
  readonly manifest: Json;
  /** The package's own scripts, and the commands that it keeps for Wireit and nodemon. */
  readonly allScripts: Script[] = [];
  /** Every command that works in this folder, whichever package's script has it. */
  readonly commands: Command[] = [];
  /** Whether this is no package of the workspace, but only a folder that a script goes into. */
  readonly isVisited: boolean;

  /** @param parent the root package of the workspace, or for a visited folder the package whose script goes there */
  constructor(
    readonly workspace: Workspace,
    readonly folder: string,
    readonly parent?: Package,
    { isVisited = false } = {},
  ) {
    const manifest = this.path("package.json");
    this.manifest = isVisited ? readJsonLeniently(manifest) : readJson(this.open(manifest));
    this.isVisited = isVisited;
  }

  get scripts(): [name: string, script: string][] {
    const entries = Object.entries(isObject(this.manifest.scripts) ? this.manifest.scripts : {});
    return entries.filter((entry): entry is [string, string] => typeof entry[1] === "string");
  }

  /** The glob patterns for the folders of this workspace's packages. */
  get memberPatterns(): string[] {
    const { workspaces } = this.manifest;
    const lists = [
      isObject(workspaces) ? workspaces.packages : workspaces,
      readYaml(this.open("pnpm-workspace.yaml")).packages,
    ];
    return lists.flat().filter((pattern) => typeof pattern === "string");
  }

  path(name: string): string {
    return resolve(this.folder, name);
  }

  open(name: string): TextFile {
    return this.workspace.open(this.path(name));
  }

  /** Names a tool for the report, together with this package's folder unless it is the root. */
  label(tool: string): string {
    return this.parent ? `${tool} in ${this.workspace.nameOf(this.folder)}` : tool;
  }

  /** The range of versions that package.json gives for a dependency. */
  rangeOf(name: string): string | undefined {
    const { dependencies, devDependencies, optionalDependencies } = this.manifest;
    const list = [dependencies, devDependencies, optionalDependencies].find((each) => isObject(each) && name in each);
    return list ? String((list as Json)[name]) : undefined;
  }

  dependsOn(...names: string[]): boolean {
    return names.some((name) => this.rangeOf(name) !== undefined);
  }

  /** The names of this package's dependencies and of the root's, since a workspace often keeps its tools there. */
  get usableDependencies(): string[] {
    const { dependencies, devDependencies, optionalDependencies } = this.manifest;
    const own = [dependencies, devDependencies, optionalDependencies].flatMap((list) => Object.keys(Object(list)));
    return [...own, ...(this.parent?.usableDependencies ?? [])];
  }

  canUse(...names: string[]): boolean {
    return this.usableDependencies.some((name) => names.includes(name));
  }

  runs(...names: string[]): boolean {
    return this.commands.some(({ name }) => names.includes(name));
  }

  /** Gives the path of a dependency's package.json, or `undefined` if this package cannot load the dependency. */
  installedManifest(name: string): string | undefined {
    // The folders are searched first, because `require.resolve` fails for a package that does not export its
    // package.json.
    const copies = foldersUpFrom(this.folder).map((folder) => join(folder, "node_modules", name, "package.json"));
    try {
      return copies.find(existsSync) ?? createRequire(this.path("package.json")).resolve(`${name}/package.json`);
    } catch {
      return undefined;
    }
  }

  installedVersion(name: string): string | undefined {
    const manifest = this.installedManifest(name);
    return manifest && (readJsonLeniently(manifest).version as string | undefined);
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
