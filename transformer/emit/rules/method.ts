// What one `x.m` or `x[k]` becomes. Each rule gives the text before the receiver, and edits the text after it.
import { findBinding } from "../../parse/bindings.js";
import type * as t from "@babel/types";
import { quote, skipTrivia } from "../../text/tokens.js";
import { type Call, type Member, memberName, type Path, rangeOf } from "../../parse/tree.js";
import type { Definition } from "../../scope/activations.js";
import { definitionOfSuper, type Role, roleOf } from "../../sites/roles.js";
import type { Chain } from "../../scope/active-refinements.js";
import { keepAsOneArgument } from "../arguments.js";
import type { Context } from "../context.js";
import type { Helper } from "../helpers.js";

export interface MemberSite {
  readonly opener: string;
  /** Where the rewritten expression ends, which is past the member if it takes in a call or an assignment. */
  readonly end: number;
  /** The property of its result that stands for the original: the result is a reference, and not the value. */
  readonly suffix?: string;
  /** Edits the text from the receiver's end onwards, up to but not including the last parenthesis. */
  readonly edit: () => void;
}

export function planMember(member: Path<Member>, role: Role, context: Context): MemberSite | undefined {
  const definition = definitionOfSuper(member, context.analysis);
  if (definition) return role.kind === "delete" ? undefined : superSite(member, role, definition, context);
  const { object, property } = member.node;
  if (object.type === "Super" || property.type === "PrivateName") return undefined;

  const name = memberName(member.node);
  if (role.kind === "call" || role.kind === "tag") {
    const chain = name === undefined ? undefined : context.timeline.find("call", name, rangeOf(property).start);
    return chain && methodSite(member, name!, role, chain, context);
  }
  return role.kind === "delete" || role.kind === "pattern" ? undefined : propertySite(member, name, role, context);
}

/** Whether `path` is the `x.m` of a refined `(x.m)(a)`, whose parentheses go, so that it is one chain with its call. */
export function takesInItsCall(path: Path, { timeline }: Context): boolean {
  if (!path.is("MemberExpression") || path.node.object.type === "Super") return false;
  const [role, name] = [roleOf(path), memberName(path.node)];
  if (role.kind !== "call" || role.call.node.optional || name === undefined) return false;
  return timeline.find("call", name, rangeOf(path.node.property).start) !== undefined;
}

/** `x.m` → `bind(t = x, t.m)`: a callee that is not refined, but is about to be parted from its receiver. */
export function boundCallee(member: Path<Member>, context: Context): MemberSite {
  const { edits, imports } = context;
  const bind = imports.runtime("bind");
  const { object } = member.node;
  if (object.type === "Super") return { opener: `${bind}(this, `, end: member.end, edit: () => {} };

  const scratch = context.scratch(member);
  const edit = (): void => {
    edits.open(rangeOf(object).end, `, ${scratch}`);
    removeQuestionMark(member, context);
  };
  return { opener: `${bind}(${scratch} = `, end: member.end, edit };
}

/** `?.m` → `.m`, `?.[k]` → `[k]` and `?.(a)` → `(a)`, once a guard has taken over. */
export function removeQuestionMark({ node, file }: Path<Member | Call>, { edits }: Context): void {
  if (!node.optional) return;
  const at = skipTrivia(file.text, rangeOf("object" in node ? node.object : node.callee).end);
  edits.replace(at, at + ("computed" in node && !node.computed ? 1 : 2), "");
}

function methodSite(member: Path<Member>, name: string, role: Role, chain: Chain, context: Context): MemberSite {
  const { edits, helpers } = context;
  const call = role.kind === "call" ? role.call : undefined;
  // `x.m?.(a)` → `lookup(x)?.(a)`, since the arguments run only if the lookup finds something.
  if (call?.node.optional) return valueSite(member, helpers.lookup(chain, name), false, context);
  // `x.m`…`` and `(x?.m)(a)` → `later(x)…`: the template keeps its identity, and the chain ends where it did.
  if (!call || (member.node.type === "OptionalMemberExpression" && call.node.type === "CallExpression")) {
    return valueSite(member, helpers.later(chain, name), false, context);
  }

  // `x.m(a)` → `m(x, a)`. Everything stays in its place, so each part runs once, and `await` and `yield` still work.
  const args = call.node.arguments;
  const helper = helpers.call(chain, name, args.some(({ type }) => type === "SpreadElement") ? undefined : args.length);
  const edit = (): void => {
    if (call.start < member.start) edits.replace(call.start, member.start, "");
    edits.replace(rangeOf(member.node.object).end, args[0]?.start ?? call.end - 1, args[0] ? ", " : "");
    edits.replace(call.end - 1, call.end, "");
  };
  return { opener: `${helper.name}(`, end: call.end, edit };
}

function propertySite(
  member: Path<Member>,
  name: string | undefined,
  role: Role,
  context: Context,
): MemberSite | undefined {
  const { edits, helpers, imports, timeline } = context;
  const at = rangeOf(member.node.property).start;
  const [reads, writes] = [role.kind !== "assign", role.kind !== "read"];
  const find = (isNeeded: boolean, kind: "call" | "get" | "set", key: string | undefined): Chain | undefined =>
    isNeeded && key !== undefined ? timeline.find(kind, key, at) : undefined;
  const [getter, setter] = [find(reads, "get", name), find(writes, "set", name)];
  const [index, setIndex] = [
    find(reads && member.node.computed, "call", "[]"),
    find(writes && member.node.computed, "call", "[]="),
  ];
  if (!(getter ?? setter ?? index ?? setIndex) || isConstEnum(member.to(member.node.object))) return undefined;

  const isByName = (getter ?? setter) !== undefined;
  const needsStrict = writes && context.isStrict(member) && !context.isStrict(context.homes.top.path);
  const reader = (): Helper =>
    isByName ? helpers.read(getter, name!, index && helpers.readIndex(index)) : helpers.readIndex(index);
  const writer = (): Helper =>
    isByName
      ? helpers.write(setter, name!, needsStrict, setIndex && helpers.writeIndex(setIndex, needsStrict))
      : helpers.writeIndex(setIndex, needsStrict);

  // `x.g` → `get(x)`, and `x[k]` → `index(x, k)`
  if (!writes) return valueSite(member, reader(), !isByName, context);

  // `x.g = v` → `set(x, v)`
  if (role.kind === "assign" && role.assignment.node.left === member.node) {
    const { assignment } = role;
    const site = valueSite(member, writer(), !isByName, context);
    const edit = (): void => {
      site.edit();
      edits.replace(member.end, rangeOf(assignment.node.right).start, ", ");
    };
    return { ...site, end: assignment.end, edit };
  }

  // `x.g++` → `reference(get, set, x).value++`
  const site = valueSite(member, writer(), !isByName, context);
  return { ...site, opener: `${imports.runtime("reference")}(${reader().name}, ${writer().name}, `, suffix: ".value" };
}

/** `super.m(a)` → `super(this, "m").call(a)`, and `super.g` → `super(this, "g").value`. */
function superSite(member: Path<Member>, role: Role, definition: Definition, context: Context): MemberSite {
  const { edits, helpers, timeline } = context;
  const name = memberName(member.node);
  const chain = timeline.chainAt(name === undefined ? "*" : `super ${name}`, member.start)!;
  const site = valueSite(member, helpers.super(chain, definition), member.node.computed, context);
  const edit = (): void => {
    const { start, end } = rangeOf(member.node.object);
    edits.replace(start, end, member.node.computed ? "this" : `this, ${quote(name!)}`);
    site.edit();
  };
  const isCalled = role.kind === "call" || role.kind === "tag";
  const isOptional = role.kind === "call" && role.call.node.optional;
  return { ...site, edit, suffix: isOptional ? ".method" : isCalled ? ".call" : ".value" };
}

function valueSite(member: Path<Member>, helper: Helper, passesKey: boolean, context: Context): MemberSite {
  const { edits } = context;
  const { object, property } = member.node;
  const edit = (): void => {
    if (!passesKey) return edits.replace(rangeOf(object).end, member.end, "");
    edits.replace(rangeOf(object).end, rangeOf(property).start, ", ");
    keepAsOneArgument(member.to(property), context);
    edits.replace(rangeOf(property).end, member.end, "");
  };
  return { opener: `${helper.name}(`, end: member.end, edit };
}

/** TypeScript replaces `E.a` with its value and drops `E`, so it cannot be passed anywhere. */
function isConstEnum(path: Path): boolean {
  const binding = path.is("Identifier") && path.file.isTypeScript ? findBinding(path, path.node.name) : undefined;
  return binding?.kind === "enum" && (binding.id.parent!.node as t.TSEnumDeclaration).const === true;
}
