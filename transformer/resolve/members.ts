// Reads the argument of `refine` that has the members.
import type * as t from "@babel/types";
import type { Form, MemberKey } from "../../runtime/define/format.js";
import { takesMember } from "../../runtime/define/operator-names.js";
import { CompileError } from "../parse/errors.js";
import type { Node, ParsedFile, Path } from "../parse/tree.js";
import type { Evaluator } from "./evaluator.js";
import { exportsOf } from "./exports.js";
import { whyUnrefinable } from "./operators.js";
import { isInstalled } from "./packages.js";
import { quoted, type Value } from "./values.js";

export interface Members {
  /** The keys under each name: a method, or a getter, a setter or both. */
  readonly byName: Map<string, MemberKey[]>;
  /** The names that come from a whole module, and are not written out in an object literal. */
  readonly fromModules: Set<string>;
  /** For each name, what gives it last: the argument itself, or a property or a spread of the argument's own literal. */
  readonly providers: Map<string, Path>;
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
const LIST_THE_NAMES = "List the functions that you want, as in `refine.functions(Array, { chunk: _.chunk })`.";

export function readMembers(argument: Path, evaluator: Evaluator, form: Form): Members {
  const [byName, written, providers] = [
    new Map<string, MemberKey[]>(),
    new Map<string, Path[]>(),
    new Map<string, Path>(),
  ];
  const members: Members = { byName, written, providers, fromModules: new Set(), files: new Set(), sources: [] };
  const open = new Set<t.Node>();
  let provider = argument;

  function addAll(path: Path): void {
    const value = evaluator.valueOf(path);
    if (
      value.kind === "object" &&
      !open.has(value.path.node) &&
      !(form === "functions" && isWholeModule(value.path, path))
    ) {
      open.add(value.path.node);
      members.files.add(value.path.file);
      members.sources.push(value.path);
      for (const property of value.path.node.properties) {
        if (value.path.node === argument.inner().node) provider = value.path.to(property);
        addProperty(value.path.to(property));
      }
      open.delete(value.path.node);
    } else if (
      value.kind === "module" ||
      value.kind === "namespace" ||
      (value.kind === "object" && !open.has(value.path.node))
    ) {
      addExports(value, path);
    } else {
      const cause = value.kind === "unknown" ? ` ${value.reason}` : "";
      throw dynamicMembers(
        path,
        `The members in ${quoted(path)} cannot be known.${cause}`,
        form === "functions" ? LIST_THE_NAMES : KNOWN_FORMS,
      );
    }
  }

  function addExports(module: Value, at: Path): void {
    const file = module.kind === "module" ? module.file : module.kind === "object" ? module.path.file : undefined;
    if (file) members.files.add(file);
    const names = evaluator.namesOf(module).filter((name) => form !== "functions" || name !== "default");
    if (form === "functions" && names.length === 0) {
      throw dynamicMembers(at, `No export of ${quoted(at)} can be found without running it.`, LIST_THE_NAMES);
    }
    // A package may have a file for each of hundreds of functions. What is no function is passed over at run time.
    const isUnread = form === "functions" && !!file && isInstalled(file.filename);
    for (const name of names) {
      const member = isUnread ? undefined : evaluator.member(module, name);
      if (member && !mayBeFunction(member)) continue;
      add(name, "call", at, member?.kind === "function" ? member.path : undefined);
      members.fromModules.add(name);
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
    if (!takesMember(form, name, kind !== "call")) throw wrongKind(form, name, at);

    const partners = written.get(name)?.filter(({ node }) => kind !== "call" && isOtherAccessor(node, kind));
    written.set(name, [...(partners ?? []), ...(code ? [code] : [])]);
    providers.set(name, provider);
    members.fromModules.delete(name);

    const partner = kind === "call" ? undefined : `${kind === "get" ? "set" : "get"} ${name}`;
    const key: MemberKey = form === "right" ? `right ${name}` : `${kind} ${name}`;
    byName.set(name, [...(byName.get(name) ?? []).filter((each) => each === partner), key]);
  }

  addAll(argument);
  return members;
}

/** Whether the object is the `module.exports` of a file other than the one that names it. */
function isWholeModule(object: Path, mention: Path): boolean {
  return object.file !== mention.file && exportsOf(object.file).whole?.inner().node === object.node;
}

function wrongKind(form: Form, name: string, at: Path): CompileError {
  const hint = "Put it in a `refine` call, and group the two with `refinement`.";
  return form === "functions"
    ? dynamicMembers(at, `\`refine.functions\` takes functions, and \`${name}\` is an accessor.`, hint)
    : new CompileError(
        "unrefinable-operator",
        at.file,
        at,
        `\`refine.${form}\` takes binary operators, and \`${name}\` is none.`,
        hint,
      );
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
