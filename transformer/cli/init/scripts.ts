// Edits the scripts of package.json, and the command in nodemon's configuration.
import { applyEdits as applyJsonEdits, modify } from "jsonc-parser";
import { PACKAGE_NAME } from "../../resolve/packages.js";
import { applyEdits, type Edit } from "../../text/edits.js";
import { isSupported } from "../../typescript/installation.js";
import { type Need, needOf } from "./commands.js";
import { changed, type Finding, manual, ready } from "./finding.js";
import { installCommand } from "./installation.js";
import type { Package } from "./package.js";
import type { Command } from "./shell.js";
import type { TextFile } from "./text-file.js";
import { tsdownObstacle } from "./tools/bundlers.js";
import { isObject, readJson } from "./workspace.js";

interface Place {
  readonly file: TextFile;
  readonly keys: string[];
  readonly name: string;
  readonly script: unknown;
}

export function editScripts(owner: Package): Finding[] {
  const version = owner.installedVersion("typescript");
  const isTooOld = version !== undefined && !isSupported(version);
  // ts-patch has then changed TypeScript itself.
  const isPatched = owner.commands.some(({ name, args }) => name === "ts-patch" && args[0]?.text === "install");
  const findings: Finding[] = [];

  for (const { file, keys, name, script } of placesIn(owner)) {
    if (typeof script !== "string") continue;
    const edits = owner.commandsIn(script).flatMap((command) => {
      const need = needOf(command, owner, name);
      if (!need || need.kind === "register") return need ? editsFor(command, need) : [];
      if (isUnderExec(command) || (isPatched && need.kind === "stand-in")) return [];
      if (command.name === "tsdown" && tsdownObstacle(owner)) return [];
      if (!isTooOld) return editsFor(command, need);
      const detail = `${version} is installed, and refinements need 5.9, 6 or 7, so the scripts that use it were not edited. Run this, and then init again`;
      findings.push(manual("TypeScript", detail, [installCommand(owner, "typescript@6", "development")]));
      return [];
    });

    if (edits.length > 0) {
      file.text = applyJsonEdits(file.text, modify(file.text, keys, applyEdits(script, edits), {}));
      findings.push(changed(file, "made its scripts read refinements"));
    } else if (script.includes(PACKAGE_NAME)) findings.push(ready(file, "its scripts read refinements"));
  }
  return findings;
}

function placesIn(owner: Package): Place[] {
  const [manifest, nodemon] = [owner.open("package.json"), owner.open("nodemon.json")];
  const { nodemonConfig } = owner.manifest;
  return [
    ...owner.scripts.map(([name, script]) => ({ file: manifest, keys: ["scripts", name], name, script })),
    { file: nodemon, keys: ["exec"], name: "dev", script: readJson(nodemon).exec },
    {
      file: manifest,
      keys: ["nodemonConfig", "exec"],
      name: "dev",
      script: isObject(nodemonConfig) && nodemonConfig.exec,
    },
  ];
}

function isUnderExec({ prefix }: Command): boolean {
  return prefix.some(({ text }) => text.endsWith(PACKAGE_NAME));
}

function editsFor({ word, isBareArgument }: Command, need: Need): Edit[] {
  const insert = (start: number, text: string): Edit => ({ start, end: start, text });
  const edit =
    need.kind === "register"
      ? insert(need.after.end, ` ${need.option}`)
      : need.kind === "exec"
        ? insert(word.start, `${PACKAGE_NAME} exec `)
        : { ...word, text: `${PACKAGE_NAME} tsc` };
  // Double quotes, which the shell of Windows reads too.
  return isBareArgument ? [insert(word.start, '"'), edit, insert(word.end, '"')] : [edit];
}
