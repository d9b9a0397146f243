// Checks that each package can load ts-refinements, and words the advice for the project's own package manager.
import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { PACKAGE_NAME, RUNTIME_PACKAGE_NAME } from "../../resolve/packages.js";
import { foldersUpFrom, withSlashes } from "../../system/paths.js";
import { asObject, ConfigFile } from "./config-file.js";
import { changed, type Finding, manual, note } from "./finding.js";
import type { Package } from "./package.js";

type Manager = "npm" | "pnpm" | "yarn" | "bun";

const SIGNS: Record<string, Manager> = {
  "package-lock.json": "npm",
  "pnpm-lock.yaml": "pnpm",
  "pnpm-workspace.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
};

function managerOf(owner: Package): Manager {
  const declared = /^(?:npm|pnpm|yarn|bun)(?=@)/.exec(String((owner.parent ?? owner).manifest.packageManager));
  if (declared) return declared[0] as Manager;
  for (const folder of foldersUpFrom(owner.folder)) {
    const sign = Object.keys(SIGNS).find((name) => existsSync(join(folder, name)));
    if (sign) return SIGNS[sign]!;
  }
  return "npm";
}

/** Gives the command that installs a package. The user is to run it in the folder where `init` ran. */
export function installCommand(owner: Package, name: string, kind?: "development"): string {
  const manager = managerOf(owner);
  const isPnpmRoot = manager === "pnpm" && !owner.parent && owner.memberPatterns.length > 0;
  const words = [manager, manager === "npm" ? "install" : "add", isPnpmRoot && "-w", kind && "-D", name];
  const command = words.filter(Boolean).join(" ");
  return owner.parent ? `cd ${owner.workspace.nameOf(owner.folder)} && ${command}` : command;
}

export function checkInstallation(owner: Package): Finding[] {
  const range = owner.dependsOn(PACKAGE_NAME) ? undefined : owner.parent?.rangeOf(PACKAGE_NAME);
  if (range !== undefined && isModernYarn(owner.parent!)) return addDependency(owner, range);

  // Through `npx`, `init` can also run in a project that has not installed ts-refinements.
  if (owner.installedVersion(PACKAGE_NAME) === undefined) {
    // Every package of a workspace can use the root's copy, except under Yarn 2 and later.
    const target = owner.parent && !isModernYarn(owner.parent) ? owner.parent : owner;
    return [
      manual(target.label(PACKAGE_NAME), "it is not installed here. Run", [installCommand(target, PACKAGE_NAME)]),
    ];
  }
  if (range !== undefined) {
    const detail = `its packages load ${PACKAGE_NAME} from the root. Compiled code imports it, so add it to the dependencies of any that is published or deployed alone`;
    return [note("Workspace", detail)];
  }
  if (owner.dependsOn(RUNTIME_PACKAGE_NAME)) return [];
  if (!(PACKAGE_NAME in Object(owner.manifest.devDependencies)) || owner.memberPatterns.length > 0) return [];
  const detail = "compiled code imports it. Unless that code is bundled, move it from devDependencies to dependencies";
  return [note(owner.label(PACKAGE_NAME), detail)];
}

/** From Yarn 2, a package's scripts get only the commands of that package's own dependencies. */
function isModernYarn(root: Package): boolean {
  return managerOf(root) === "yarn" && /^__metadata:/m.test(root.open("yarn.lock").text);
}

function addDependency(owner: Package, rootRange: string): Finding[] {
  const toRoot = withSlashes(relative(owner.folder, owner.parent!.folder));
  const range = rootRange.replace(/^(?:((?:file|link|portal):)(?![/\\]|\w:)|(?=\.))/, `$1${toRoot}/`);
  const entry = `"${PACKAGE_NAME}": ${JSON.stringify(range)}`;

  const manifest = new ConfigFile(owner.open("package.json"));
  const dependencies = manifest.get(asObject(manifest.root()), "dependencies");
  if (dependencies?.type === "ObjectExpression") manifest.add(dependencies, entry, "last");
  else manifest.add(asObject(manifest.root()), `"dependencies": {\n\t${entry}\n}`, "last");
  return [
    changed(manifest.file, `added ${PACKAGE_NAME} to its dependencies, as Yarn requires`),
    manual("Yarn", "packages have a new dependency. Run", ["yarn install"]),
  ];
}
