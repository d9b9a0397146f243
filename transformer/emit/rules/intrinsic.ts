import type * as t from "@babel/types";
import { visibleBindings } from "../../parse/bindings.js";
import { quote } from "../../text/tokens.js";
import type { Path } from "../../parse/tree.js";
import type { Intrinsic } from "../../resolve/values.js";
import type { Context } from "../context.js";
import { rewriteDefinition } from "./definition.js";

/** A call of one of the main entry's functions. */
export function rewriteIntrinsic(call: Path<t.CallExpression>, name: Intrinsic, context: Context): void {
  const { edits, helpers, timeline } = context;
  if (name.startsWith("refine")) return rewriteDefinition(call, context);

  const callee = call.to(call.node.callee);
  const replaceCallee = (text: string): void => {
    edits.open(callee.start, text);
    edits.replace(callee.start, callee.end, "");
  };
  if (name === "send" || name === "activeRefinements")
    replaceCallee(helpers[name](timeline.chainAt("*", call.start)).name);
  if (name === "binding") replaceCallee(`(() => ${context.imports.runtime("capture")}([${localsAt(call, context)}]))`);
  for (const argument of call.node.arguments) context.visit(call.to(argument));
}

/** `["a", () => a, (value) => a = value]` for each local variable. */
function localsAt(call: Path, { names }: Context): string {
  const value = names.fresh("value");
  const locals = visibleBindings(call).filter(
    ({ kind }) => kind !== "import" && kind !== "namespace" && kind !== "enum",
  );
  return locals
    .map(
      ({ name, kind }) =>
        `[${quote(name)}, () => ${name}${kind === "const" ? "" : `, (${value}) => ${name} = ${value}`}]`,
    )
    .join(", ");
}
