import type * as t from "@babel/types";
import { type Path, rangeOf } from "../../parse/tree.js";
import type { UsingSite } from "../../sites/site.js";
import { closing } from "../../text/code.js";
import { skipTrivia } from "../../text/tokens.js";
import type { Context } from "../context.js";

/**
 * `using A;` goes, since the sites know what is active. Only conditions are left to run:
 * `using flag && A;` → `void (flag && (aOn = true));`.
 */
export function rewriteUsing({ path, using }: UsingSite, context: Context): void {
  const { rewrites } = context;
  const { expressions, activations } = using!;
  const listed = new Set(expressions.map((expression) => expression.inner().node));
  const hasConditions = activations.filter(({ expression }) => listed.has(expression.node)).length < listed.size;

  if (!hasConditions) {
    const flags = activations
      .filter(({ isConditional }) => isConditional)
      .map((each) => `${context.activeLists.flagOf(each)} = true`);
    if (flags.length === 0 && !path.is("Decorator")) return rewrites.remove(path);
    // The semicolon keeps the neighbours apart. Among decorators or after `export` there is no room for one.
    const isAlone = !path.is("Decorator") || (isFirstDecorator(path, context) && !isOnClass(path));
    return rewrites.replace(path, isAlone ? `${flags.join(", ")};` : "");
  }

  const [before, after] = surroundingsOf(path, context);
  const list = { start: expressions[0]!.start, end: expressions.at(-1)!.end };
  rewrites.add(path, "expression", () => [
    before + rewrites.drop(path.start, list.start),
    rewrites.print(list),
    closing(list, after + rewrites.drop(list.end, path.end)),
  ]);
  for (const activation of activations) {
    const { expression } = activation;
    // The expression is printed once all sites are known, since React Compiler gives up on an expression that sets a
    // variable which nothing reads.
    rewrites.add(expression, "expression", () => {
      const flag = context.activeLists.flagIfUsed(activation);
      return [flag ? `(${flag} = true)` : "0", rewrites.drop(expression.start, expression.end)];
    });
  }
}

/** The text around the conditions that makes them run once, where the `using` stands. */
function surroundingsOf(path: Path, context: Context): [string, string] {
  const inClassBody: [string, string] = ["static { void (", "); }"];
  if (!path.is("Decorator")) return path.parent!.is("ClassBody") ? inClassBody : ["void (", ");"];

  // Beside real decorators, the toolchain can take one more that does nothing.
  if (!isFirstDecorator(path, context)) return ["@(", ", () => {})"];
  if (!isOnClass(path)) return inClassBody;

  const owner = path.parent!;
  if (owner.is("ClassExpression")) {
    context.rewrites.wrap(owner, "expression", "(", ")");
    return ["", ", "];
  }

  // `export @using(…) class` → `void (…); export class`
  const { parent: statement, file } = owner;
  const isAfterExport = statement!.node.type.startsWith("Export") && file.text.startsWith("export", statement!.start);
  if (!isAfterExport || leadingConditions(owner, context).at(-1) !== path.node) return ["void (", ");"];
  const keywords = statement!.is("ExportDefaultDeclaration") ? "export default" : "export";
  let end = statement!.start;
  for (const keyword of keywords.split(" ")) end = skipTrivia(file.text, end) + keyword.length;
  context.rewrites.replace({ start: statement!.start, end }, "");
  return ["void (", `); ${keywords}`];
}

function isOnClass(decorator: Path): boolean {
  return decorator.parent!.is("ClassDeclaration", "ClassExpression");
}

/** Whether every decorator before it is a `using` too, and so is no decorator any more. */
function isFirstDecorator(decorator: Path, { analysis }: Context): boolean {
  const { decorators } = decorator.parent!.node as t.Class;
  return decorators!.every((each) => rangeOf(each).start >= decorator.start || analysis.usings.has(each));
}

function leadingConditions(owner: Path, context: Context): t.Decorator[] {
  const leading = (owner.node as t.Class).decorators!.filter((each) => isFirstDecorator(owner.to(each), context));
  return leading.filter((each) =>
    context.analysis.usings.get(each)?.activations.some(({ isConditional }) => isConditional),
  );
}
