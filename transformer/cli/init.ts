import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { configIn } from "../typescript/build.js";
import { existingFile, UsageError } from "./command.js";
import { adviceFor } from "./init/advice.js";
import { configure } from "./init/configure.js";
import { setUpEditors, setUpVueEditor } from "./init/editors.js";
import type { Finding } from "./init/finding.js";
import { keepFormatted } from "./init/formatters.js";
import { withoutGeneratedEdits } from "./init/generated.js";
import { checkInstallation } from "./init/installation.js";
import { convertNextEntries } from "./init/next-entries.js";
import type { Package } from "./init/package.js";
import { packagesOf } from "./init/packages.js";
import { report } from "./init/report.js";
import { editScripts } from "./init/scripts.js";
import { TOOLS } from "./init/tools/index.js";
import { underNest } from "./init/tools/nest.js";
import { setUpTsconfigs } from "./init/tsconfig.js";
import { unfollowedScripts } from "./init/unfollowed.js";
import { Workspace } from "./init/workspace.js";

export const help = `ts-refinements init [-p TSCONFIG] [--dry-run]

Sets up the project in this folder, and every package of its workspace: the scripts of package.json, tsconfig.json, and
the configuration of editors, frameworks, bundlers, test runners, Prettier and ESLint. It keeps comments and layout,
shows each change, and says what it could not do. A second run changes nothing.

  -p, --project TSCONFIG  the tsconfig to set up, or its folder (default: tsconfig.json)
  --dry-run               say what would change, and write nothing`;

export async function run(args: string[]): Promise<void> {
  const options = { project: { type: "string", short: "p" }, "dry-run": { type: "boolean" } } as const;
  const { project, "dry-run": isDry = false } = parseArgs({ args, options }).values;
  const tsconfig = project === undefined ? undefined : existingFile(configIn(resolve(project)), "init");

  const workspace = new Workspace(process.cwd());
  const packages = packagesOf(workspace);
  const edits = packages
    .filter(({ isVisited }) => !isVisited)
    .flatMap((owner) => {
      const visited = packages.filter(({ isVisited, parent }) => isVisited && parent === owner);
      const found = [owner, ...visited].flatMap((each) => setUp(each, each.parent ? undefined : tsconfig));
      return found.length > 0 ? [...found, ...checkInstallation(owner)] : [];
    });
  const findings = withoutGeneratedEdits(edits, workspace);
  if (findings.length === 0) {
    return console.log(
      "Found no tool to set up in this folder. A program runs without one:\n\n    npx ts-refinements run main.ts",
    );
  }

  for (const file of workspace.changedFiles) await keepFormatted(file, packages);
  const text = report(findings, workspace, isDry);
  if (!isDry) save(workspace);
  console.log(text);
}

function setUp(owner: Package, tsconfig: string | undefined): Finding[] {
  return [
    ...setUpTsconfigs(owner, tsconfig),
    ...setUpEditors(owner),
    ...setUpVueEditor(owner),
    ...TOOLS.flatMap((tool) => configure(underNest(tool, owner), owner)),
    ...convertNextEntries(owner),
    ...editScripts(owner),
    ...adviceFor(owner),
    ...unfollowedScripts(owner),
  ];
}

function save(workspace: Workspace): void {
  try {
    workspace.save();
  } catch (error) {
    const { message, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new UsageError(`A file could not be written, so nothing was changed. ${message}`);
  }
}
