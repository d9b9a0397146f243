import { coloursFor } from "../colour.js";
import { changedLines } from "./changed-lines.js";
import type { Finding } from "./finding.js";
import type { TextFile } from "./text-file.js";
import type { Workspace } from "./workspace.js";

/**
 * The report has each file with what was done to it and its changed lines, then the notes, and then what is left to do.
 */
export function report(findings: readonly Finding[], workspace: Workspace, isDry: boolean): string {
  const { bold, cyan, dim, green, red, yellow } = coloursFor(process.stdout);

  const describeFile = (file: TextFile): string => {
    const kind = file.text === file.originalText ? "ready" : "changed";
    const details = findings.flatMap((each) => (each.kind === kind && each.file === file ? [each.detail] : []));
    const label = kind === "ready" ? dim("unchanged") : green(isDry ? "would change" : "changed");
    return [
      `${label} ${bold(workspace.nameOf(file.filename))}: ${[...new Set(details)].join("; ")}`,
      ...changedLines(file.originalText, file.text).map((line) => `  ${(line[0] === "+" ? green : red)(line)}`),
    ].join("\n");
  };
  const describeAll = (kind: "note" | "manual", label: string): string[] =>
    findings.flatMap((each) => {
      if (each.kind !== kind) return [];
      const ending = each.lines.length > 0 ? `:${each.lines.map((line) => `\n    ${line}`).join("")}` : ".";
      return [`\n${label} ${bold(each.subject)}: ${each.detail}${ending}`];
    });

  const files = new Set(findings.flatMap((each) => ("file" in each ? [each.file] : [])));
  const isFinished = files.size > 0 && findings.every(({ kind }) => kind === "ready" || kind === "note");
  return [
    ...[...files].map(describeFile),
    // Several packages may have the same thing to say.
    ...new Set([...describeAll("note", cyan("note")), ...describeAll("manual", yellow("to do"))]),
    ...(isFinished ? ["\nAlready set up; nothing to change."] : []),
  ]
    .join("\n")
    .trimStart();
}
