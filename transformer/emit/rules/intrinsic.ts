import { visibleBindings } from "../../parse/bindings.js";
import { type Path, rangeOf, stringOf } from "../../parse/tree.js";
import { isOperatorKey } from "../../resolve/operators.js";
import type { Chain } from "../../scope/active-refinements.js";
import type { IntrinsicSite } from "../../sites/site.js";
import { support } from "../../text/code.js";
import { quote } from "../../text/tokens.js";
import type { Context } from "../context.js";

/** The callee of `send(…)`, `activeRefinements()` or `binding()` becomes a function that knows this scope. */
export function rewriteIntrinsic({ path, name }: IntrinsicSite, context: Context): void {
  const { analysis, dispatchers, imports, operands, rewrites } = context;
  const chain = (): Chain | undefined => analysis.active.chainAt("*", path.start);
  const callee =
    name === "send"
      ? (sendAsMethod(path, context) ?? dispatchers.send(chain(), path))
      : name === "binding"
        ? `(() => ${imports.runtime("capture")}([${localsAt(path, context)}]))`
        : `(() => ${imports.runtime("active")}(${operands.listGetter(chain())}()))`;
  const { end } = rangeOf(path.node.callee);
  rewrites.expression(
    path,
    "expression",
    () => [name === "send" ? callee : support(callee), rewrites.drop(path.start, end)],
    end,
  );
}

/** `send(x, "m", a)` → `R.call.m(x, a)`, where the name is written out and refined. Returns the callee. */
function sendAsMethod(call: IntrinsicSite["path"], { analysis, dispatchers, rewrites }: Context): string | undefined {
  const [receiver, key] = call.node.arguments;
  const name = receiver?.type === "SpreadElement" ? undefined : stringOf(key);
  const chain = name !== undefined && !isOperatorKey(name) && analysis.active.find("call", name, call.start);
  if (!chain) return undefined;
  rewrites.replace({ start: rangeOf(receiver!).end, end: rangeOf(key!).end }, "");
  return dispatchers.of("call", name, chain, call);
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
