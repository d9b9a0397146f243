// Reads the manifest that an earlier compilation gave a `refine` call, as a minifier may have left it.
import { type Access, FORMAT_VERSION, type MemberKey } from "../../runtime/define/format.js";
import { CompileError } from "../parse/errors.js";
import type { Path } from "../parse/tree.js";
import { properties } from "./commonjs.js";
import type { Evaluator } from "./evaluator.js";
import { dynamicMembers } from "./members.js";
import { PACKAGE_NAME } from "./packages.js";
import type { Intrinsic, Value } from "./values.js";

export interface Manifest {
  readonly format: number;
  /** The text of the target. It is empty in format 1. */
  readonly target: string;
  readonly keys: ReadonlySet<MemberKey>;
  /** For `refine.functions`, if some names come from a whole module, the names that are written out. */
  readonly written: ReadonlySet<string> | undefined;
  /** Whether the call carries compiled tests for the dispatcher of this name. */
  hasPaths(access: Access, name: string): boolean;
}

export function readManifest(path: Path, maker: Intrinsic, evaluator: Evaluator): Manifest {
  const manifest = evaluator.valueOf(path);
  const field = (name: string): Value => evaluator.member(manifest, name);
  const textOf = (value: Value): string[] => (value.kind === "string" ? [value.text] : []);
  const textsOf = (list: Value): Set<string> | undefined =>
    list.kind === "array"
      ? new Set(list.path.node.elements.flatMap((each) => (each ? textOf(evaluator.valueOf(list.path.to(each))) : [])))
      : undefined;

  const number = manifest.kind === "object" ? properties(manifest.path).get("format") : undefined;
  const keys = textsOf(field("members")) as Set<MemberKey> | undefined;
  if (!number?.is("NumericLiteral") || !keys) {
    const count = maker === "refine.pair" ? "three" : "two";
    throw dynamicMembers(path, `\`${maker}\` takes ${count} arguments.`, "Put every member in the last of them.");
  }
  const format = number.node.value;
  if (format > FORMAT_VERSION) {
    const reason = `This refinement was compiled in format ${format}, and this compiler reads up to ${FORMAT_VERSION}.`;
    throw new CompileError("unresolved-refinement", path.file, path, reason, `Upgrade ${PACKAGE_NAME}.`);
  }

  const withPaths = new Map<Access, Set<string>>();
  const hasPaths = (access: Access, name: string): boolean => {
    if (!withPaths.has(access))
      withPaths.set(access, new Set(evaluator.namesOf(evaluator.member(field("paths"), access))));
    return withPaths.get(access)!.has(name);
  };
  return { format, target: textOf(field("target"))[0] ?? "", keys, written: textsOf(field("written")), hasPaths };
}
