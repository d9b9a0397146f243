// Without `<script setup>`, a template of Vue sees only the component's instance. The names that its compiled code needs
// from the script therefore become a custom option of the component, which the template reads from `$options`.
import type MagicString from "magic-string";
import { findBinding } from "../parse/bindings.js";
import { CompileError, type Source } from "../parse/errors.js";
import { isMember, type ParsedFile, Path } from "../parse/tree.js";
import type { Cut } from "./append-template.js";

const OPTION = "__refinements";

/** @param edits the edits to the text of `compiled` */
export function shareThroughOptions(component: Source, compiled: ParsedFile, cuts: Cut[], edits: MagicString): void {
  const names = new Set<string>();
  Path.root(compiled).walk((path) => {
    if (!cuts.some(({ start, end }) => start < path.end && path.start < end)) return false;
    // Every name that is written in the template is a parameter, so only generated code names anything of the script.
    if (!path.is("Identifier") || !findBinding(path, path.node.name)?.scope.is("Program")) return true;
    const owner = path.parent!.node;
    if (isMember(owner) && owner.property === path.node && !owner.computed) return true;
    names.add(path.node.name);
    edits.update(path.start, path.end, `$options.${OPTION}.${path.node.name}`);
    return true;
  });
  if (names.size === 0) return;

  const options = compiled.program.body.find((each) => each.type === "ExportDefaultDeclaration")?.declaration;
  if (!options || options.type.endsWith("Declaration")) {
    const reason = "A refinement may apply here, but the script has no `export default { … }` to pass it on by.";
    const hint = "Export the component's options as an expression, or use `<script setup>`.";
    throw new CompileError("misplaced-using", component, cuts[0]!.replaces, reason, hint);
  }
  const getters = [...names].map((name) => `get ${name}() { return ${name}; }`);
  edits.prependRight(options.start!, "{ ...").appendLeft(options.end!, `, ${OPTION}: { ${getters.join(", ")} } }`);
}
