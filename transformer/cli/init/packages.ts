// Finds the packages of a workspace, and hands each command of their scripts to the package that it works in.
import { dirname } from "node:path";
import { globSync } from "tinyglobby";
import { readLeniently } from "../../system/files.js";
import { isFile, isFolder } from "../../system/paths.js";
import { folderOf, PACKAGE_MANAGER } from "./folders.js";
import { Package, type Script, type Step } from "./package.js";
import { type Command, commandsIn, operandsOf } from "./shell.js";
import { isObject, readJson, type Workspace } from "./workspace.js";

const SHELL = /^(?:ba|da|z)?sh$/;

/** Lists the root package, then the other packages of its workspace, and then the folders that their scripts go into. */
export function packagesOf(workspace: Workspace): Package[] {
  const root = new Package(workspace, workspace.root);
  const patterns = root.memberPatterns.map((pattern) => `${pattern.replace(/\/$/, "")}/package.json`);
  const options = { cwd: root.folder, ignore: ["**/node_modules/**"], expandDirectories: false };
  const folders = globSync(patterns, options).map((file) => dirname(root.path(file)));
  const members = [...new Set(folders)].sort().filter((folder) => folder !== root.folder);
  const owners = [root, ...members.map((folder) => new Package(workspace, folder, root))];
  const byFolder = new Map(owners.map((each) => [each.folder, each]));

  const stepsOf = (script: string, start: string, owner: Package, files: readonly string[]): Step[] =>
    commandsIn(script).flatMap((command): Step[] => {
      const folder = folderOf(command, start);
      if (folder && !byFolder.has(folder) && workspace.contains(folder) && isFolder(folder)) {
        byFolder.set(folder, new Package(workspace, folder, owner, { isVisited: true }));
      }
      const place = folder === undefined ? undefined : byFolder.get(folder);
      const step = {
        command,
        place,
        shellFile: files.at(-1),
        runsScript: runsScriptOf(command, place ? [place] : owners),
      };
      if (!step.runsScript) place?.commands.push(command);

      const file = place && shellFileOf(command, place);
      if (!file || files.includes(file)) return [step];
      const text = readLeniently(file)!.replace(/(?<=^|\s)#.*|\\\r?\n|\r/gm, "");
      return [step, ...stepsOf(text, place.folder, owner, [...files, file])];
    });

  for (const owner of owners) {
    for (const script of scriptsOf(owner)) {
      owner.allScripts.push({ ...script, steps: stepsOf(script.text, owner.folder, owner, []) });
    }
  }
  return [...byFolder.values()];
}

/** Wireit and nodemon keep commands of their own, which count as scripts too. */
function scriptsOf(owner: Package): Omit<Script, "steps">[] {
  const [manifest, nodemon] = [owner.open("package.json"), owner.open("nodemon.json")];
  const { nodemonConfig, wireit } = owner.manifest;
  const all = [
    ...owner.scripts.map(([name, text]) => ({ file: manifest, keys: ["scripts", name], name, text })),
    ...Object.entries(isObject(wireit) ? wireit : {}).map(([name, task]) => {
      return { file: manifest, keys: ["wireit", name, "command"], name, text: Object(task).command };
    }),
    { file: nodemon, keys: ["exec"], name: "dev", text: readJson(nodemon).exec },
    { file: manifest, keys: ["nodemonConfig", "exec"], name: "dev", text: Object(nodemonConfig).exec },
  ];
  return all.filter(({ text }) => typeof text === "string");
}

/** pnpm and Yarn also run a program by its name alone, unless the package has a script of that name. */
function runsScriptOf({ name, args, prefix }: Command, packages: readonly Package[]): boolean {
  const launcher = prefix.findLast(({ text }) => text !== "run")?.text ?? "";
  const words = /^(?:pnpm|yarn)$/.test(launcher)
    ? [name]
    : PACKAGE_MANAGER.test(name)
      ? args.map(({ text }) => text)
      : [];
  // `bun test` and `bun build` are Bun's own commands, whatever the scripts are called.
  if (name === "bun" && /^(?:test|build)$/.test(words[0] ?? "")) return false;
  return packages.some(({ scripts }) => scripts.some(([script]) => words.includes(script)));
}

/** Gives the path of the shell script that a command runs. */
function shellFileOf({ name, word, args }: Command, place: Package): string | undefined {
  const named = SHELL.test(name) || name === "source" || name === "." ? operandsOf(args, ["-c"])[0] : undefined;
  const path = place.path((named ?? word).text);
  if (!(named || word.text.includes("/")) || !isFile(path) || !place.workspace.contains(path)) return undefined;
  return named || path.endsWith(".sh") || /^#!.*\b(?:ba|da|z)?sh\b/.test(readLeniently(path) ?? "") ? path : undefined;
}
