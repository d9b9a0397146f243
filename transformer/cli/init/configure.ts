import { join } from "node:path";
import { CompileError } from "../../parse/errors.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { skipTrivia } from "../../text/tokens.js";
import { asObject, CannotEdit, ConfigFile } from "./config-file.js";
import type { Tool } from "./tools.js";
import type { Finding, Workspace } from "./workspace.js";

/** Sets a tool up in each of its configuration files, or says how to. Nothing, if the project does not have it. */
export function configure(tool: Tool, workspace: Workspace): Finding[] {
  const places = (tool.files ? workspace.find(tool.files) : []).map((name): [string, string?] => [name]);
  if (tool.manifestKey && workspace.manifest[tool.manifestKey]) places.push(["package.json", tool.manifestKey]);
  if (places.length > 0) return places.map(([name, key]) => configureFile(tool, workspace, name, key));

  if (!workspace.dependsOn(...tool.packages)) return [];
  // Without a file of its own, Vitest reads Vite's.
  if (tool.name === "Vitest" && workspace.find(/^vite\.config\./).length > 0) return [];
  if (tool.name === "Jest" && !workspace.scripts.some(([, command]) => /jest.*\s(?:-c|--config)\b/.test(command))) {
    const manifest = new ConfigFile(workspace.open(join(workspace.root, "package.json")));
    manifest.add(asObject(manifest.root()), `"jest": {\n\t${tool.lines[0]}\n}`, "last");
    return [{ kind: "changed", subject: "package.json", detail: "added ts-refinements/jest for Jest" }];
  }
  return [{ kind: "manual", subject: tool.name, detail: "add this to its configuration", lines: tool.lines }];
}

function configureFile(tool: Tool, workspace: Workspace, subject: string, key: string | undefined): Finding {
  const specifier = `ts-refinements/${tool.entry}`;
  const ready: Finding = { kind: "ready", subject, detail: `has ${specifier}` };
  const manual = (why: string, lines = tool.lines): Finding => {
    return { kind: "manual", subject, detail: `not edited, because ${why}. ${tool.name} needs this`, lines };
  };

  const file = workspace.open(join(workspace.root, subject));
  const before = file.text;
  if (!SCRIPT_FILE.test(subject) && before[skipTrivia(before, 0)] !== "{") {
    if (before.replace(/#.*/g, "").includes(specifier)) return ready;
    if (tool.name !== "Prettier") return manual("it holds no JSON object");
    return manual("it is not JSON", [`plugins${subject.endsWith(".toml") ? " =" : ":"} ["${specifier}"]`]);
  }

  const config = new ConfigFile(file, key);
  try {
    if (config.hasString(new RegExp(`^${specifier}$`))) return ready;
    tool.edit(config, specifier);
    return { kind: "changed", subject, detail: `added ${specifier} for ${tool.name}` };
  } catch (error) {
    file.text = before;
    if (error instanceof CompileError)
      return manual(`it does not parse at ${error.line}:${error.column}`, linesFor(tool, before));
    if (error instanceof CannotEdit) return manual(error.message, linesFor(tool, before));
    throw error;
  }
}

/** The tool's lines, in the module system of the file that they are for. */
function linesFor({ lines }: Tool, text: string): readonly string[] {
  if (!/\bmodule\.exports\b/.test(text)) return lines;
  return lines.map((line) =>
    line.replace(/^import (\w+) from (.*);/, "const $1 = require($2);").replace(/^export default/, "module.exports ="),
  );
}
