// An entry such as `{ chunk }` or `{ "+": math.add }` names a function that is declared elsewhere. An editor follows the
// entry from its key to that function, so its check view records where the two are.
import type * as t from "@babel/types";
import { isDotted, type Path, rangeOf } from "../parse/tree.js";
import { copy, marker } from "../text/code.js";
import type { Plan } from "./plan.js";

/** `{ chunk }` → `{ chunk: chunk }`, which gives the key and the function a place each. */
export function planNamedFunctions(literal: Path<t.ObjectExpression>, plan: Plan): void {
  for (const property of literal.node.properties) {
    if (property.type !== "ObjectProperty" || property.computed || !isDotted(property.value)) continue;
    const { key, value, shorthand } = property;
    const entry = { key: {}, value: {}, isShorthand: shorthand };
    plan.namedFunctions.push(entry);
    plan.rewrite(rangeOf(property), "statement", () => [
      marker(entry.key, copy(rangeOf(key))),
      shorthand ? ": " : copy({ start: key.end!, end: value.start! }),
      marker(entry.value, plan.print(rangeOf(value))),
    ]);
  }
}
