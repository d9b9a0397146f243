// The second argument of `refine`.
import type * as t from "@babel/types";
import type { MemberKey } from "../../runtime/define/format.js";
import { isBinaryOperator } from "../../runtime/define/operator-names.js";
import { CompileError } from "../parse/errors.js";
import type { Node, ParsedFile, Path } from "../parse/tree.js";
import type { Evaluator } from "./evaluator.js";
import { whyUnrefinable } from "./operators.js";
import { quoted, type Value } from "./values.js";

export interface Members {
  /** The keys under each name: a method, or a getter, a setter or both. */
  readonly byName: Map<string, MemberKey[]>;
  /** The value of the `using:` entry. */
  using?: Path;
  /** The files whose text decides the list. */
  readonly files: Set<ParsedFile>;
  /** The object literals and the named functions that the members come from. */
  readonly sources: Path[];
  /** For each name, the methods, accessors or values that are written for it. */
  readonly written: Map<string, Path[]>;
}

const KNOWN_FORMS = "Pass an object literal, a `const` that holds one, or a namespace import.";

/** @param isRight whether they are those of `refine.right` */
export function readMembers(argument: Path, evaluator: Evaluator, isRight: boolean): Members {
  const members: Members = { byName: new Map(), files: new Set(), sources: [], written: new Map() };
  const open = new Set<t.Node>();

  function addAll(path: Path): void {
    const value = evaluator.valueOf(path);
    if (value.kind === "object" && !open.has(value.path.node)) {
      open.add(value.path.node);
      members.files.add(value.path.file);
      members.sources.push(value.path);
      for (const property of value.path.node.properties) addProperty(value.path.to(property));
      open.delete(value.path.node);
    } else if (value.kind === "module" || value.kind === "namespace") {
      if (value.kind === "module") members.files.add(value.file);
      for (const name of evaluator.namesOf(value)) {
        const member = evaluator.member(value, name);
        if (mayBeFunction(member)) add(name, "call", path, member.kind === "function" ? member.path : undefined);
      }
    } else {
      const cause = value.kind === "unknown" ? ` ${value.reason}` : "";
      throw dynamicMembers(path, `The members in ${quoted(path)} cannot be known.${cause}`, KNOWN_FORMS);
    }
  }

  function addProperty(path: Path<t.ObjectExpression["properties"][number]>): void {
    const { node } = path;
    if (node.type === "SpreadElement") return addAll(path.to(node.argument));

    const key = path.to(node.key);
    const name = evaluator.keyOf(path as Path<t.ObjectMember>);
    if (name === undefined) {
      const hint = "Write the name out. A symbol cannot be a member's key.";
      throw dynamicMembers(key, `The key ${quoted(key)} cannot be known without running code.`, hint);
    }
    if (node.type === "ObjectMethod") return add(name, node.kind === "method" ? "call" : node.kind, key, path);

    const value = path.to(node.value);
    if (name === "using") {
      members.using = value;
    } else if (name === "__proto__" && !node.computed && !node.shorthand) {
      if (!value.is("NullLiteral")) throw dynamicMembers(key, "Members cannot be inherited.", "Spread them instead.");
    } else {
      if (value.is("Identifier")) members.sources.push(value);
      add(name, "call", key, value);
    }
  }

  function add(name: string, kind: "call" | "get" | "set", at: Path, code: Path | undefined): void {
    const hint = whyUnrefinable(name);
    if (hint) throw new CompileError("unrefinable-operator", at.file, at, `\`${name}\` cannot be refined.`, hint);

    const partners = members.written.get(name)?.filter(({ node }) => kind !== "call" && isOtherAccessor(node, kind));
    members.written.set(name, [...(partners ?? []), ...(code ? [code] : [])]);

    if (isRight) {
      if (kind === "call" && isBinaryOperator(name)) return void members.byName.set(name, [`right ${name}`]);
      const reason = `\`refine.right\` takes binary operators, and \`${name}\` is none.`;
      throw new CompileError(
        "unrefinable-operator",
        at.file,
        at,
        reason,
        "Put it in a `refine` call, and group the two with `refinement`.",
      );
    }

    const partner = kind === "call" ? undefined : `${kind === "get" ? "set" : "get"} ${name}`;
    members.byName.set(name, [...(members.byName.get(name) ?? []).filter((key) => key === partner), `${kind} ${name}`]);
  }

  addAll(argument);
  return members;
}

function isOtherAccessor(node: Node, kind: "get" | "set"): boolean {
  return node.type === "ObjectMethod" && node.kind !== "method" && node.kind !== kind;
}

/** A name that leads nowhere is a type. Anything that cannot be known might be a function. */
function mayBeFunction(value: Value): boolean {
  return value.kind === "unknown" ? !value.isMissing : value.kind === "function" || value.kind === "class";
}

export function dynamicMembers(at: Path, reason: string, hint: string): CompileError {
  return new CompileError("dynamic-members", at.file, at, reason, hint);
}
