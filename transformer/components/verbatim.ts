import type { Source } from "../parse/errors.js";
import { mayUseRefinements } from "../parse/parse.js";
import { refuseStatements } from "./hide-statements.js";
import { inComponent, type Script, sourceOf } from "./script.js";

/** @throws {CompileError} for a `using` statement in a script that no bundler will see */
export function refuseInVerbatim(component: Source, script: Script): void {
  const source = sourceOf(component, script);
  const reason = "This script goes to the browser as it is written, so its refinements cannot be compiled.";
  const hint = component.filename.endsWith(".astro")
    ? "Astro bundles only a `<script>` with no attributes."
    : 'Write `<script type="module">`.';
  inComponent(component, script, () => mayUseRefinements(source) && refuseStatements(source, reason, hint));
}
