// Finds the code in the markup of an Astro component.
import { CompileError, type Source } from "../parse/errors.js";
import { span } from "../text/code.js";
import { Lines, type Range } from "../text/positions.js";
import { loadAstro } from "./astro.js";
import { masked } from "./elements.js";
import type { Script } from "./script.js";
import {
  childrenOf,
  type Markup,
  type MarkupExpression,
  MOVE_TO_SCRIPT,
  type Template,
  type TemplateCode,
  type TreeNode,
} from "./template.js";

export function astroTemplate(component: Source, scripts: readonly Script[]): Template {
  const { filename, text } = component;
  const frontMatter = scripts.find(({ role }) => role === "front-matter")!;
  // Astro's parser cannot read a `using` statement.
  const readable = masked(text, scripts, () => "\n").replace(/^\uFEFF/, " ");
  const { ast, diagnostics = [] } = loadAstro(filename).parse(readable);
  if (ast.type !== "AstroRoot") return { pieces: olderPieces(ast, frontMatter), changes: () => true };

  // After an error the tree lacks code that Astro might still compile.
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) {
    const { line = 1, column = 0 } = error.labels?.[0] ?? {};
    const start = new Lines(readable).starts[line - 1]! + column;
    throw new CompileError("syntax", component, { start, end: start + 1 }, error.text, "Correct the markup here.");
  }
  const expressions = (ast.body as TreeNode[]).flatMap(expressionsIn);
  const markup = expressions[0] && { start: expressions[0].start, end: expressions.at(-1)!.end, expressions };
  return { pieces: [], markup };
}

const inOrder = <Item extends Range>(items: Item[]): Item[] => items.sort((a, b) => a.start - b.start);

function expressionsIn(node: TreeNode): MarkupExpression[] {
  if (node.type === "AstroScript") return [];
  const isContainer = /^JSX(?:ExpressionContainer|Spread)/.test(node.type);
  if (!isContainer) return inOrder(childrenOf(node).flatMap(expressionsIn));
  // A plain name has nothing to compile, and in the shorthand `{class}` it need not be a name of JavaScript.
  const code = childrenOf(node).filter(({ type }) => type !== "JSXEmptyExpression" && type !== "Identifier");
  return code.map((each) => ({ start: each.start, end: each.end, markup: markupIn(each) }));
}

function markupIn(node: TreeNode): Markup[] {
  if (!/^(?:JSX|Astro)/.test(node.type)) return inOrder(childrenOf(node).flatMap(markupIn));
  return [{ start: node.start, end: node.end, expressions: expressionsIn(node) }];
}

/** The tree of Astro 5 and 6 has the text of each expression, but no place that compiled code could be put back at. */
function olderPieces(node: TreeNode, frontMatter: Range): TemplateCode[] {
  const children = childrenOf(node);
  const inner = children.flatMap((child) => olderPieces(child, frontMatter));
  const code = olderCodeOf(node, children);
  if (!code?.trim()) return inner;
  const place = { start: frontMatter.end, end: frontMatter.end + "---".length };
  const reason = `A refinement may apply to \`${code.trim()}\`, but markup is compiled only with Astro 7 or later.`;
  return [
    { ...place, form: "expression", code: span(place, code), obstacle: { reason, hint: MOVE_TO_SCRIPT } },
    ...inner,
  ];
}

function olderCodeOf({ type, kind, name, value }: TreeNode, children: readonly TreeNode[]): string | undefined {
  if (type === "attribute") {
    return { expression: String(value), spread: String(name), "template-literal": `\`${value}\`` }[String(kind)];
  }
  if (type !== "expression") return undefined;
  // Elements that follow one another are one value.
  const parts = children.map((child) => (child.type === "text" ? String(child.value) : "\0"));
  return parts.join("").replace(/\0(?:\s*\0)*/g, " null ");
}
