// esbuild renames a variable that shadows another, which changes the `name` of a function in that variable. Its option
// `keepNames` puts the names back, at a cost to every function, so the option is used only for a file that needs it.
import type { TransformOptions } from "esbuild";
import tokenize from "js-tokens";
import MagicString from "magic-string";
import { findBinding } from "../../parse/bindings.js";
import { parse } from "../../parse/parse.js";
import { Path, rangeOf, stringOf } from "../../parse/tree.js";
import Patch from "../../system/patch.cjs";

const PRINTING = new Patch({
  package: "esbuild",
  tested: ["0.28"],
  expects: "the way that it prints a renamed function, and the helper of `keepNames`",
});

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;

/** Matches the name that a function or a class takes from its declaration, its variable or its default, as esbuild prints them. */
const FUNCTION_NAMES = new RegExp(
  String.raw`\b(?:function\*?|class) (${NAME})|(?<![.\w$])(${NAME}) (?:\?\?|\|\||&&)?= (?=(?:async|function|class)\b|\(.*\) =>)`,
  "gu",
);

const INLINE_HELPER = '((target, value) => Object.defineProperty(target, "name", { value, configurable: true }))';

/** Whether `keepNames` may be needed. A string in `after` can make this true, which only costs time. */
export function renamesFunction(before: string, after: string): boolean {
  // The names of esbuild's own helpers begin with two underscores.
  const names = [...after.matchAll(FUNCTION_NAMES)]
    .map(([, declared, assigned]) => declared ?? assigned!)
    .filter((name) => !name.startsWith("__"));
  if (names.length === 0) return false;
  const written = new Set(Array.from(tokenize(before), ({ value }) => value));
  return names.some((name) => !written.has(name));
}

/** Writes out each call of the helper of `keepNames`, because a function that is sent elsewhere as text cannot reach it. */
export function withoutNameHelper(code: string): { code: string; map: object } {
  const edited = new MagicString(code);
  Path.root(parse({ filename: "lowered.js", text: code })).walk((path) => {
    const callee = path.is("CallExpression") ? path.node.callee : undefined;
    if (callee?.type !== "Identifier" || !/^__name\d*$/.test(callee.name)) return;
    const declarator = findBinding(path, callee.name)?.id.parent;
    if (declarator && isNameHelper(declarator))
      edited.update(rangeOf(callee).start, rangeOf(callee).end, INLINE_HELPER);
  });
  return { code: edited.toString(), map: edited.generateMap({ hires: "boundary" }) };
}

/** Recognises `__name = (target, value) => __defProp(target, "name", …)`. */
function isNameHelper({ node }: Path): boolean {
  const body = node.type === "VariableDeclarator" && node.init?.type === "ArrowFunctionExpression" && node.init.body;
  if (!body || body.type !== "CallExpression" || body.callee.type !== "Identifier") return false;
  return body.callee.name.startsWith("__defProp") && stringOf(body.arguments[1]) === "name";
}

const SAMPLE = "let f = 1; { let f = () => 2; use(f); } use(f);";
let isChecked = false;

/** Stops, once in a process, if this file misreads what esbuild makes of a sample. */
export function checkEsbuild(transform: (code: string, options?: TransformOptions) => string): void {
  if (isChecked) return;
  PRINTING.found(renamesFunction(SAMPLE, transform(SAMPLE)));
  PRINTING.found(/\b__name\(/.test(transform(SAMPLE, { keepNames: true })));
  isChecked = true;
}
