import { visibleBindings } from "../../parse/bindings.js";
import { type Path, rangeOf, stringOf } from "../../parse/tree.js";
import { isOperatorKey } from "../../resolve/operators.js";
import type { ActiveList } from "../../scope/active-refinements.js";
import type { IntrinsicSite } from "../../sites/site.js";
import { support } from "../../text/code.js";
import { quote } from "../../text/tokens.js";
import type { Context } from "../context.js";

/** The callee of `send(…)`, `activeRefinements()` or `binding()` becomes a function that knows this scope. */
export function rewriteIntrinsic({ path, name }: IntrinsicSite, context: Context): void {
  const { analysis, dispatchers, imports, activeLists, rewrites } = context;
  const activeList = (): ActiveList | undefined => analysis.active.activeListAt("*", path.start);
  const callee =
    name === "send"
      ? (sendAsMethod(path, context) ?? dispatchers.send(activeList()))
      : name === "binding"
        ? `(() => ${imports.runtime("capture")}([${localsAt(path, context)}]))`
        : `(() => ${imports.runtime("active")}(${activeLists.listGetter(activeList())}()))`;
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
  const activeList = name !== undefined && !isOperatorKey(name) && analysis.active.find("call", name, call.start);
  if (!activeList) return undefined;
  rewrites.replace({ start: rangeOf(receiver!).end, end: rangeOf(key!).end }, "");
  return dispatchers.of("call", name, activeList, call);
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
