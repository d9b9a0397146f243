// Hides the `using` statements of a component or a script from a framework's own parser.
import { CompileError, type Source } from "../parse/errors.js";
import { findStatements } from "../parse/find-statements.js";
import { ListForm } from "../parse/list-form.js";
import { parseIfRefined } from "../parse/parse.js";
import { hideInScript } from "../parse/stand-ins.js";
import { SCRIPT_FILE } from "../parse/syntax.js";
import { isCall, isNamed, rangeOf, walk } from "../parse/tree.js";
import { KEYWORD } from "../parse/using-statements.js";
import { applyEdits, type Edit } from "../text/edits.js";
import { findScripts } from "./find-scripts.js";
import { inComponent, type Script, sourceOf } from "./script.js";

/** Returns the component with a stand-in for each statement of the scripts, so that nothing in it moves. */
export function hideInComponent(component: Source, scripts = findScripts(component)): string {
  return rewriteScripts(component, scripts, ({ text }, { language }) => hideInScript(text, language));
}

/** Returns the component with each statement in its list form, for a tool that must notice when a statement changes. */
export function inListForm(component: Source): string {
  return rewriteScripts(component, findScripts(component), (source, script) =>
    inComponent(component, script, () => new ListForm(source.text, findStatements(source)).text),
  );
}

/**
 * Returns a script or a component with an empty statement in place of each `using`, in either form. Nothing in it moves.
 *
 * @throws {CompileError} for a script that may have a `using` and does not parse
 */
export function withoutUsings(file: Source): string {
  if (!SCRIPT_FILE.test(file.filename)) return rewriteScripts(file, findScripts(file), withoutUsings);
  const tree = parseIfRefined(file);
  if (!tree) return file.text;
  const edits: Edit[] = [];
  walk(tree.program, (node) => {
    const call = node.type === "ExpressionStatement" ? node.expression : undefined;
    if (node.type !== "UsingStatement" && !(call && isCall(call) && isNamed(call.callee, KEYWORD))) return true;
    const { start, end } = rangeOf(node);
    edits.push({ start, end, text: `;${file.text.slice(start + 1, end).replace(/./g, " ")}` });
    return false;
  });
  return applyEdits(file.text, edits);
}

/** @throws {CompileError} for the first `using` statement of a script or a component */
export function refuseStatements(file: Source, reason: string, hint: string): void {
  if (SCRIPT_FILE.test(file.filename)) {
    const [statement] = findStatements(file);
    if (statement) throw new CompileError("misplaced-using", file, statement, reason, hint);
    return;
  }
  for (const script of findScripts(file)) {
    inComponent(file, script, () => refuseStatements(sourceOf(file, script), reason, hint));
  }
}

function rewriteScripts(
  component: Source,
  scripts: readonly Script[],
  rewrite: (source: Source, script: Script) => string,
): string {
  return scripts.reduceRight(
    (text, script) =>
      text.slice(0, script.start) + rewrite(sourceOf(component, script), script) + text.slice(script.end),
    component.text,
  );
}
