// Finds the code in the markup of a Svelte component.
import { CompileError, type Source } from "../parse/errors.js";
import { copy } from "../text/code.js";
import type { Range } from "../text/positions.js";
import { parseSvelte } from "./svelte.js";
import { childrenOf, MOVE_TO_SCRIPT, type Template, type TemplateCode, type TreeNode, wordsIn } from "./template.js";

/** The keys under which a node of the markup has an expression. */
const EXPRESSIONS = ["expression", "test", "key", "tag"];

export function svelteTemplate(component: Source): Template {
  const root = parseSvelte(component);
  if ("offset" in root) {
    const start = Math.max(0, root.offset);
    const reason = `The script's \`using\` holds in the markup, which Svelte cannot parse: ${root.message.split("\n")[0]}`;
    const hint = "Correct the markup. If it is meant for a preprocessor, move the `using` into a function or a block.";
    throw new CompileError("syntax", component, { start, end: start + 1 }, reason, hint);
  }

  const pieces: TemplateCode[] = [];
  const variables: string[] = [];
  const wordsOf = ({ start, end }: Range): string[] => wordsIn(component.text.slice(start, end));
  const visit = (node: TreeNode): void => {
    const { patterns = [], names = [], code = expressionsOf(node) } = partsOf(node, wordsOf);
    variables.push(...patterns.flatMap(wordsOf), ...names);
    pieces.push(...patterns.flatMap(defaultsIn), ...code);
    const scripts = [...patterns, ...nodesAt(node, [...EXPRESSIONS, "declaration", "identifiers"])];
    for (const child of childrenOf(node)) if (!scripts.includes(child)) visit(child);
  };
  visit((root.fragment ?? root.html)!);
  return { pieces, variables };
}

interface Parts {
  /** The patterns by which the node declares variables. */
  readonly patterns?: readonly TreeNode[];
  /** Further names that it may declare. */
  readonly names?: readonly string[];
  readonly code?: readonly TemplateCode[];
}

/** The second name of a node is the one that Svelte 4 has for it. */
function partsOf(node: TreeNode, wordsOf: (range: Range) => string[]): Parts {
  const at = (...keys: string[]): TreeNode[] => nodesAt(node, keys);
  switch (node.type) {
    case "EachBlock":
      return { patterns: at("context"), names: wordsIn(String(node.index ?? "")) };
    case "AwaitBlock":
      return { patterns: at("value", "error") };
    case "SnippetBlock":
      return { patterns: at("parameters"), names: at("expression").flatMap(wordsOf), code: [] };
    case "LetDirective":
    case "Let":
      return { names: wordsOf(node), code: [] };
    case "ConstTag":
    case "DeclarationTag": {
      const declarators = at("expression").concat(at("declaration").flatMap((each) => nodesAt(each, ["declarations"])));
      const values = declarators.flatMap((each) => nodesAt(each, ["init", "right"]));
      return {
        patterns: declarators.flatMap((each) => nodesAt(each, ["id", "left"])),
        code: values.flatMap((value) => (isRuneCall(value) ? insideCall(value) : [expression(value)])),
      };
    }
    case "RenderTag":
      return { code: insideCall(at("expression")[0]!) };
    case "BindDirective":
    case "Binding":
      return { code: bindingOf(at("expression")[0]!, node.name !== "group" && node.type !== "Binding") };
    default:
      return {};
  }
}

function nodesAt(node: TreeNode, keys: readonly string[]): TreeNode[] {
  return childrenOf(keys.map((key) => node[key]).flat());
}

/** The text of a name or a literal need not be JavaScript, as in `class:is-on` and `<svelte:element this="my-list">`. */
function expressionsOf(node: TreeNode): TemplateCode[] {
  return nodesAt(node, EXPRESSIONS)
    .filter(({ type }) => type !== "Identifier" && type !== "Literal")
    .map(expression);
}

function expression(node: TreeNode): TemplateCode {
  // Svelte follows the state that is read after an `await` only in the markup's own expression.
  const reason = "A refinement may apply here, and its compiled code cannot stand beside `await` in the markup.";
  const functionObstacle = awaits(node) ? { reason, hint: MOVE_TO_SCRIPT } : undefined;
  return { start: node.start, end: node.end, form: "expression", code: copy(node), functionObstacle };
}

function awaits(node: TreeNode): boolean {
  return node.type === "AwaitExpression" || (!node.type.includes("Function") && childrenOf(node).some(awaits));
}

/** The default values and computed keys in a pattern. */
function defaultsIn(pattern: TreeNode): TemplateCode[] {
  const own = nodesAt(pattern, [pattern.type === "AssignmentPattern" ? "right" : pattern.computed ? "key" : ""]);
  const inner = nodesAt(pattern, ["left", "value", "argument", "properties", "elements"]);
  return [...own.map(expression), ...inner.flatMap(defaultsIn)];
}

function isRuneCall(node: TreeNode): boolean {
  const [callee] = nodesAt(node, ["callee"]);
  const [root] = callee?.type === "MemberExpression" ? nodesAt(callee, ["object"]) : [callee];
  return node.type === "CallExpression" && /^\$(?:state|derived)$/.test(String(root?.name));
}

/** The parts of a call that Svelte rewrites itself, and that must therefore stay a call of the same function. */
function insideCall(node: TreeNode): TemplateCode[] {
  const [call] = node.type === "ChainExpression" ? nodesAt(node, ["expression"]) : [node];
  const parts = nodesAt(call!, isRuneCall(call!) ? ["arguments"] : ["callee", "arguments"]);
  return parts.flatMap((part) => (part.type === "SpreadElement" ? nodesAt(part, ["argument"]) : part)).map(expression);
}

/** Svelte binds only to a member of a variable. So `bind:value={x.g}` is compiled as a pair of functions. */
function bindingOf(node: TreeNode, takesFunctions: boolean): TemplateCode[] {
  if (node.type === "SequenceExpression") return nodesAt(node, ["expressions"]).map(expression);
  if (node.type === "Identifier") return [];
  const reason = "A refinement may apply here, but this binding takes only a plain property.";
  const code = ["() => ", copy(node), ", (__bound) => { ", copy(node), " = __bound; }"];
  const hint =
    "Bind to a variable. If nothing here is meant to be refined, move the `using` into a function or a block.";
  return [{ ...expression(node), code, obstacle: takesFunctions ? undefined : { reason, hint } }];
}
