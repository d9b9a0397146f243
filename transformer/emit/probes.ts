// What a refinement carries so that its dispatchers are fast, and whether it can be relied on to have them.
import { isOperatorKey } from "../resolve/operators.js";
import { isInstalled } from "../resolve/packages.js";
import type { Part, Refinement } from "../resolve/refinements.js";
import { isPrimitiveClass } from "../resolve/values.js";
import { nameOf } from "../scope/active-refinements.js";
import type { Analysis } from "../scope/analyze.js";
import { accessor, isIdentifierName, quote } from "../text/tokens.js";

/**
 * The fields `read: { m: (x) => x.m }` and `has: { g: (x) => "g" in x }` for some parts. An engine caches an access by
 * its place in the code, so each member needs its own, and the runtime cannot write one without `eval`.
 *
 * @param only the one name to write them for
 */
export function probesFor(parts: readonly Part[], { reader }: Analysis, only?: string): string[] {
  const [reads, asks] = [new Set<string>(), new Set<string>()];
  for (const part of parts) {
    const keys = [...part.keys].filter((key) => !isOperatorKey(nameOf(key)) && (only ?? nameOf(key)) === nameOf(key));
    const target = keys.length > 0 && !part.isStatic ? reader.targetOf(part) : undefined;
    if (target?.kind === "null") continue;
    const isLate = !target || target.kind === "guard" || (target.kind === "global" && target.name === "Object");
    const isPrimitive = isPrimitiveClass(target);
    for (const key of keys) {
      const isMethod = key.startsWith("call ");
      if (isMethod ? !isLate : key.startsWith("get ")) reads.add(nameOf(key));
      // A class may have the name, which shows only at run time, and its dispatcher then asks before it reads.
      if (!isPrimitive) asks.add(nameOf(key));
    }
  }

  const field = (name: string, members: Set<string>, probe: (member: string) => string): string[] => {
    const keyOf = (member: string): string =>
      isIdentifierName(member) && member !== "__proto__" ? member : `[${quote(member)}]`;
    const entries = [...members].map((member) => `${keyOf(member)}: (x) => ${probe(member)}`);
    return entries.length > 0 ? [`${name}: { ${entries.join(", ")} }`] : [];
  };
  return [
    ...field("read", reads, (name) => `x${accessor(name)}`),
    ...field("has", asks, (name) => `${quote(name)} in x`),
  ];
}

/** A package in format 1 may run on an older copy of the runtime, whose refinements carry no dispatchers. */
export function hasDispatchers({ call, parts }: Refinement, { file, project }: Analysis): boolean {
  if (call.file === file || call.file.isBundled) return true;
  const rootOf = (filename: string): string => project.packages.of(filename).root;
  const root = rootOf(call.file.filename);
  const formats = parts.filter((part) => rootOf(part.call.file.filename) === root).map(({ format }) => format);
  if (formats.includes(1)) return false;
  return root === rootOf(file.filename) || formats.some((format) => format) || !isInstalled(call.file.filename);
}
