// Finds the code in the template and the styles of a Vue component.
import { dirname, resolve } from "node:path";
import { CompileError, type Source } from "../parse/errors.js";
import { isMember, type Node, unwrap } from "../parse/tree.js";
import { readText } from "../system/files.js";
import { copy, span } from "../text/code.js";
import type { Range } from "../text/positions.js";
import { View } from "../text/view.js";
import { type Delimiters, MOVE_TO_SCRIPT, type Template, type TemplateCode, wordsIn } from "./template.js";
import { type Block, type Descriptor, loadVue, type Located, rangeIn } from "./vue.js";

interface Expression extends Located {
  /** The code, with its character references decoded. */
  readonly content: string;
  /** It is `null` for a plain name, and `false` after a syntax error, which Vue reports. */
  readonly ast?: Node | null | false;
}

interface Directive {
  readonly name: string;
  readonly exp?: Expression;
  readonly arg?: Expression;
  readonly forParseResult?: { readonly source: Expression };
}

interface TemplateNode {
  readonly content?: string | Expression;
  readonly props?: readonly Directive[];
  readonly children?: readonly TemplateNode[];
}

const AMPERSAND = String.raw`&(?=[#\w])`;
const IN_UNQUOTED_VALUE = new RegExp(String.raw`${AMPERSAND}|[\s"'<>=\`]`, "g");
/** The same split as Vue makes of `(item, index) in items`. */
const LOOP = /^\s*(?:\(([^]*?)\)|([^]*?))\s+(?:in|of)\s+(\S[^]*)/d;

export function vueTemplate(component: Source, delimiters: Delimiters = ["{{", "}}"]): Template {
  const descriptor = parse(component, delimiters);
  const pieces = [...piecesOfTemplate(descriptor, component, delimiters), ...piecesOfStyles(descriptor, component)];
  const variables = pieces.flatMap((piece) => piece.declares ?? []);
  const seesOnlyInstance = !descriptor.scriptSetup;
  // Vue unwraps refs, so even a `const` of the script has another value here, and can be assigned to.
  return { pieces, variables, seesOnlyInstance, changes: (isImported) => seesOnlyInstance || !isImported };
}

type Piece = TemplateCode & { readonly declares?: readonly string[] };

function parse(component: Source, delimiters: Delimiters): Descriptor {
  const { filename, text } = component;
  return loadVue(component).parse(text, { filename, sourceMap: false, templateParseOptions: { delimiters } })
    .descriptor;
}

/** Matches each character that could begin a character reference, or the delimiter that ends an interpolation. */
function escapesBetween([, closing]: Delimiters): RegExp {
  const [first, ...rest] = closing.split("").map((each) => each.replace(/\W/, "\\$&"));
  return new RegExp(`${AMPERSAND}|${first}(?=${rest.join("")}|$)`, "g");
}

function piecesOfTemplate({ template }: Descriptor, component: Source, delimiters: Delimiters): Piece[] {
  if (!template) return [];
  const escapes = escapesBetween(delimiters);
  const isHtml = !template.lang || template.lang === "html";
  if (isHtml && !template.src) return piecesBelow(template.ast as TemplateNode, component.text, escapes);

  // The compiled code has no way into this template, so it is only searched for anything that would need compiling.
  const { start } = rangeIn(template);
  const tag = { start: component.text.lastIndexOf("<template", start), end: start };
  const html = `<template>${htmlOf(template, tag, component)}</template>`;
  const { ast } = parse({ ...component, text: html }, delimiters).template!;
  const where = template.src ? "in another file" : `in ${template.lang}`;
  return piecesBelow(ast as TemplateNode, html, escapes).map((piece) => {
    const code = html.slice(piece.start, piece.end);
    const reason = `A refinement may apply to \`${code}\`, but a template ${where} cannot be compiled.`;
    return {
      ...piece,
      ...tag,
      code: span(tag, new View(html, piece.code).text),
      obstacle: { reason, hint: MOVE_TO_SCRIPT },
    };
  });
}

function htmlOf({ src, lang, content }: Block, tag: Range, component: Source): string {
  const { filename } = component;
  const source = src ? readText(resolve(dirname(filename), src)) : content;
  if (source === undefined) {
    const reason = "The script's `using` holds in this template, which cannot be read to see if it needs compiling.";
    throw new CompileError("misplaced-using", component, tag, reason, "Give `src` as a relative path.");
  }
  if (!lang || lang === "html") return source;
  const options = { source, filename, id: "template", preprocessLang: lang, preprocessOptions: { doctype: "html" } };
  return loadVue(component).compileTemplate(options).source;
}

function piecesBelow({ content, props = [], children = [] }: TemplateNode, text: string, escapes: RegExp): Piece[] {
  return [
    ...(typeof content === "object" && content.ast ? [pieceAt(rangeIn(content), content.content, text, escapes)] : []),
    ...props.flatMap((directive) => [...piecesOfArgument(directive), ...piecesOfValue(directive, text)]),
    ...children.flatMap((child) => piecesBelow(child, text, escapes)),
  ];
}

function pieceAt(range: Range, decoded: string, text: string, escapes: RegExp): Piece {
  const isVerbatim = text.slice(range.start, range.end) === decoded;
  return { ...range, form: "expression", escapes, code: isVerbatim ? copy(range) : span(range, decoded) };
}

function piecesOfArgument({ arg }: Directive): Piece[] {
  if (!arg?.ast) return [];
  const reason = "A refinement may apply here, but the name of an attribute cannot hold compiled code.";
  const range = rangeIn(arg);
  return [{ ...range, form: "expression", code: span(range, arg.content), obstacle: { reason, hint: MOVE_TO_SCRIPT } }];
}

function piecesOfValue({ name, exp, arg, forParseResult }: Directive, text: string): Piece[] {
  if (!exp) return [];
  const quote = text[rangeIn(exp).start - 1]!;
  const escapes = /["']/.test(quote) ? new RegExp(`${AMPERSAND}|${quote}`, "g") : IN_UNQUOTED_VALUE;
  const piece = pieceAt(rangeIn(exp), exp.content, text, escapes);
  if (name === "for") return forParseResult ? piecesOfLoop(piece, exp, forParseResult.source, text) : [];
  if (name === "slot")
    return exp.ast === false ? [] : [{ ...piece, form: "parameters", declares: wordsIn(exp.content) }];
  if (!exp.ast) return [];
  if (name === "model") return isMember(unwrap(exp.ast)) ? [{ ...piece, form: "target" }] : [];
  if (name !== "on" || !arg) return [piece];

  // Vue calls a handler that is a member, and would only evaluate the call that the member is compiled to.
  if (isMember(unwrap(exp.ast))) return [{ ...piece, code: ["(...$args) => ", piece.code, "?.(...$args)"] }];
  return [{ ...piece, form: exp.ast.type === "Program" ? "statements" : "expression" }];
}

/** Vue's own places for the parts of a loop are wrong after a character reference, so the written text is split again. */
function piecesOfLoop(whole: Piece, { content }: Expression, source: Expression, text: string): Piece[] {
  const [written, decoded] = [LOOP.exec(text.slice(whole.start, whole.end)), LOOP.exec(content)];
  if (!written || !decoded) return [];
  const part = (group: number): Piece => {
    const [start, end] = written.indices![group]!.map((offset) => whole.start + offset) as [number, number];
    return pieceAt({ start, end }, decoded[group]!, text, whole.escapes!);
  };
  const group = decoded[1] === undefined ? 2 : 1;
  // Only a default value or a computed key is code. Other text need not be JavaScript, as in `(, index)`.
  const code = /[=[]/.test(decoded[group]!) ? part(group).code : "";
  const variables: Piece = { ...part(group), code, form: "parameters", declares: wordsIn(decoded[group]!) };
  return source.ast ? [variables, part(3)] : [variables];
}

function piecesOfStyles({ styles, cssVars }: Descriptor, { text }: Source): Piece[] {
  const reason = "A refinement may apply here, but `v-bind()` in a style cannot hold compiled code.";
  return cssVars.map((code) => {
    const start = text.indexOf(code, rangeIn(styles[0]!).start);
    const range = start < 0 ? rangeIn(styles[0]!) : { start, end: start + code.length };
    return { ...range, form: "expression", code: span(range, code), obstacle: { reason, hint: MOVE_TO_SCRIPT } };
  });
}
