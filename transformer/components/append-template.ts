// A template's code is compiled at the end of the script, where the script's `using` statements hold. Each piece becomes a
// labelled statement there, and is cut out of the result again.
import { isValidIdentifier } from "@babel/types";
import type * as t from "@babel/types";
import type MagicString from "magic-string";
import { CompileError, type Source } from "../parse/errors.js";
import {
  isCall,
  isMember,
  isNamed,
  memberName,
  type Node,
  type ParsedFile,
  specifierName,
  unwrap,
  walk,
} from "../parse/tree.js";
import { KEYWORD } from "../parse/using-statements.js";
import { type Code, copy, joined } from "../text/code.js";
import type { Range } from "../text/positions.js";
import { View } from "../text/view.js";
import { between } from "./parts.js";
import { type Markup, MOVE_TO_SCRIPT, type Obstacle, type Template, type TemplateCode, wordsIn } from "./template.js";

const LABEL = "__template$";
/** Markup inside JavaScript is compiled as a call of this name, with each of its expressions in an array. */
const MARKUP = "__markup$";

/** What stands before and after a piece, in the body of its function. The line break ends a comment in the piece. */
const BRACKETS: Record<TemplateCode["form"], readonly [string, string]> = {
  expression: ["[", "\n]"],
  statements: ["{ {", "\n} }"],
  parameters: ["(", "\n) => 0"],
  // The target of `??=` is compiled to a member that can be both read and assigned to.
  target: ["", " ??= 0"],
};

/** A range of the compiled script, and the range of the component that it replaces. */
export interface Cut extends Range {
  readonly replaces: Range;
}

/** Whether a script may have a `using` that lasts to its end, or imports a function whose calls are compiled. */
export function reachesTemplate({ program }: ParsedFile): boolean {
  const imported = program.body
    .flatMap((node) => (node.type === "ImportDeclaration" ? node.specifiers : []))
    .flatMap((each) => (each.type === "ImportSpecifier" ? { name: specifierName(each.imported), ...each } : []));
  const keywords = [KEYWORD, ...imported.filter(({ name }) => name === KEYWORD).map(({ local }) => local.name)];
  const isUsing = (node: Node | null | undefined): boolean => {
    if (node?.type === "IfStatement") return isUsing(node.consequent) || isUsing(node.alternate);
    if (node?.type === "LabeledStatement") return isUsing(node.body);
    const call = node?.type === "ExpressionStatement" ? unwrap(node.expression) : undefined;
    if (!call || !isCall(call)) return node?.type === "UsingStatement";
    const callee = unwrap(call.callee);
    return isMember(callee) ? memberName(callee) === KEYWORD : keywords.some((name) => isNamed(callee, name));
  };
  return program.body.some(isUsing) || imported.some(({ name }) => /^(?:send|binding|activeRefinements)$/.test(name));
}

export class AppendedTemplate {
  /** The statements that the template is compiled as. */
  readonly code: Code;
  readonly #texts: string[];

  constructor(
    private readonly component: Source,
    readonly template: Template,
    isImported: (name: string) => boolean,
  ) {
    const { pieces, markup, variables = [] } = template;
    this.#texts = pieces.map(({ code }) => new View(component.text, code).text);
    // The template's own variables are parameters, so that the compiler takes none for the script's of the same name.
    const functions = pieces.map(({ form, code }, index): Code => {
      const changed = wordsIn(this.#texts[index]!).filter((name) => template.changes?.(isImported(name)));
      const parameters = [...new Set([...variables, ...changed])].filter(isParameterName);
      return [`\n;${LABEL}: async (${parameters.join(", ")}) => `, BRACKETS[form][0], code, BRACKETS[form][1], ";"];
    });
    this.code = [functions, markup ? [`\n;${LABEL}: `, callFor(markup), ";"] : "", "\n"];
  }

  /**
   * Finds the template's statements in the compiled script, and the code in them that has changed.
   *
   * @param edits the edits to the text of `compiled`
   * @throws {CompileError} for a piece that has changed, but cannot be put back
   */
  cut(compiled: ParsedFile, edits: MagicString): { range: Range; cuts: Cut[] } {
    const { pieces, markup } = this.template;
    const statements = compiled.program.body.filter(
      (each): each is t.LabeledStatement => each.type === "LabeledStatement" && each.label.name === LABEL,
    );
    const expressions = statements.map(({ body }) => (body as t.ExpressionStatement).expression);
    const cuts = [
      ...pieces.flatMap((_, index) => this.#cutPiece(index, expressions[index] as t.ArrowFunctionExpression, edits)),
      ...(markup ? cutMarkup(markup, expressions.at(-1)!) : []),
    ];
    return { range: { start: statements[0]!.start!, end: statements.at(-1)!.end! }, cuts };
  }

  #cutPiece(index: number, { body }: t.ArrowFunctionExpression, edits: MagicString): Cut[] {
    const piece = this.template.pieces[index]!;
    const [before, after] = BRACKETS[piece.form];
    // The compiler gives the function a block if the piece needs variables of its own.
    const hasVariables = body.type === "BlockStatement" && piece.form !== "statements";
    const bracketed = hasVariables ? (body.body.at(-1) as t.ReturnStatement).argument! : body;
    const [start, end] = [bracketed.start! + before.length, bracketed.end! - after.length];
    const text = edits.original.slice(start, end);
    if (text === this.#texts[index]) return [];

    const obstacle = piece.obstacle ?? (hasVariables ? obstacleToFunction(piece) : undefined);
    if (obstacle) throw new CompileError("misplaced-using", this.component, piece, obstacle.reason, obstacle.hint);
    for (const { index: at, 0: character } of piece.escapes ? text.matchAll(piece.escapes) : []) {
      edits.update(start + at, start + at + 1, referenceTo(character));
    }
    if (hasVariables) {
      const opener = `(() => ${edits.original.slice(body.start!, bracketed.start!)}(`;
      edits.prependRight(start, escaped(opener, piece)).appendLeft(end, escaped("); })()", piece));
    } else if (piece.form === "statements" && text.trimStart().startsWith("let ")) {
      // Vue knows a handler's own variables only in a block.
      edits.prependRight(start, "{").appendLeft(end, "}");
    }
    return [{ start, end, replaces: piece }];
  }
}

const isParameterName = (name: string): boolean => isValidIdentifier(name) && !/^(?:eval|arguments)$/.test(name);

function obstacleToFunction({ form, functionObstacle }: TemplateCode): Obstacle | undefined {
  const reason = "A refinement may apply here, but its compiled code needs a variable, which cannot be declared here.";
  return form === "expression" ? functionObstacle : { reason, hint: MOVE_TO_SCRIPT };
}

const referenceTo = (character: string): string => `&#${character.charCodeAt(0)};`;

function escaped(text: string, { escapes }: TemplateCode): string {
  return escapes ? text.replace(escapes, referenceTo) : text;
}

/** `<b title={a}>{b}</b>` → `__markup$([a], [b])` */
function callFor({ expressions }: Markup): Code {
  const arrays = expressions.map((expression): Code => {
    const [first, ...rest] = between(expression, expression.markup).map(copy);
    return ["[", first!, rest.map((code, index) => [callFor(expression.markup[index]!), code]), "]"];
  });
  return [`${MARKUP}(`, joined(arrays, ", "), ")"];
}

/** Pairs the JavaScript between the markup with its compiled form. The compiler keeps the order of the text. */
function cutMarkup(markup: Markup, call: Node): Cut[] {
  const written = javaScriptIn(markup);
  return javaScriptIn(markupOf(call as t.CallExpression)).map((range, index) => ({
    ...range,
    replaces: written[index]!,
  }));
}

/** The reverse of `callFor`. */
function markupOf(call: t.CallExpression): Markup {
  const expressions = call.arguments.map((array) => {
    const markup: Markup[] = [];
    walk(array, (node) => {
      if (node.type !== "CallExpression" || !isNamed(node.callee, MARKUP)) return true;
      markup.push(markupOf(node));
      return false;
    });
    return { start: array.start! + 1, end: array.end! - 1, markup };
  });
  return { start: call.start!, end: call.end!, expressions };
}

function javaScriptIn({ expressions }: Markup): Range[] {
  return expressions.flatMap((expression) =>
    between(expression, expression.markup).flatMap((range, index) => {
      const next = expression.markup[index];
      return next ? [range, ...javaScriptIn(next)] : [range];
    }),
  );
}
