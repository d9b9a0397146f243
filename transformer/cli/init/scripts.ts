// Edits the scripts of package.json, and the commands that Wireit and nodemon are given.
import { applyEdits as applyJsonEdits, modify } from "jsonc-parser";
import { PACKAGE_NAME } from "../../resolve/packages.js";
import { applyEdits, type Edit } from "../../text/edits.js";
import { versionProblem } from "../../system/versions.js";
import { isUnderExec, type Need, needOf } from "./commands.js";
import { changed, type Finding, manual, ready } from "./finding.js";
import { installCommand } from "./installation.js";
import type { Package } from "./package.js";
import type { Command } from "./shell.js";
import { tsdownObstacle } from "./tools/bundlers.js";

export function editScripts(owner: Package): Finding[] {
  const version = owner.installedVersion("typescript");
  const isTooOld = versionProblem("typescript", version) !== undefined;
  // After `ts-patch install`, the project's plain `tsc` reads refinements already.
  const isPatched = owner.commands.some(({ name, args }) => name === "ts-patch" && args[0]?.text === "install");
  const findings: Finding[] = [];

  for (const { file, keys, name, text: script, steps } of owner.allScripts) {
    const edits = steps.flatMap(({ command, place = owner, shellFile, runsScript }) => {
      const need = shellFile || runsScript ? undefined : needOf(command, place, name);
      if (!need || need.kind === "register") return need ? editsFor(command, need) : [];
      if (isUnderExec(command) || (isPatched && need.kind === "tsc")) return [];
      if (command.name === "tsdown" && tsdownObstacle(place)) return [];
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

function editsFor({ word, isBareArgument }: Command, need: Need): Edit[] {
  const insert = (start: number, text: string): Edit => ({ start, end: start, text });
  const edit =
    need.kind === "register"
      ? insert(need.after.end, ` ${need.option}`)
      : need.kind === "exec"
        ? insert(word.start, `${PACKAGE_NAME} exec `)
        : { ...word, text: `${PACKAGE_NAME} tsc` };
  // The quotes are double ones, because the shell of Windows knows no others.
  return isBareArgument ? [insert(word.start, '"'), edit, insert(word.end, '"')] : [edit];
}
