import type { Form, Manifest, MemberKey, Part } from "./format.js";
import { takesMember } from "./operator-names.js";

export function isModule(source: object): boolean {
  return Object.getPrototypeOf(source) === null || "__esModule" in source || Symbol.toStringTag in source;
}

/** The members in the last argument of `refine`, which is an object literal or a module, as the properties of an object. */
export function readMembers(form: Form, source: object, manifest: Manifest | undefined): object {
  const members = Object.create(null);
  const listed = manifest && new Set(manifest.members);
  const isWhole = isModule(source);

  for (const name of Object.keys(source)) {
    const descriptor = Object.getOwnPropertyDescriptor(source, name)!;
    const { get, set } = descriptor;
    // Bundlers write a module's exports as getters too, but only the `get x() {}` syntax names a function "get x".
    const isAccessor = !!(set || (get && (listed?.has(`get ${name}`) || (get.name === `get ${name}` && !isWhole))));
    const value: unknown = isAccessor ? undefined : source[name as keyof object];
    const isListed = listed?.has(`call ${name}`);
    // A module that is spread beside other members brings its other exports with it.
    const isExport = isWhole || manifest?.written?.includes(name) === false;
    const mustBeFunction = name !== "using" && !isExport && !get && (isListed ?? true);
    if (!isAccessor && typeof value !== "function" && !mustBeFunction) continue;
    if (!isAccessor && typeof value !== "function") {
      throw new TypeError(`The member ${JSON.stringify(name)} must be a function, but is ${typeof value}.`);
    }
    if (form === "functions" && name === "default" && !(isListed ?? !isWhole)) continue;

    if (!takesMember(form, name, isAccessor)) {
      const expected = form === "functions" ? "functions" : "binary operators";
      throw new TypeError(`refine.${form}() takes ${expected}, but got ${JSON.stringify(name)}.`);
    }
    Object.defineProperty(members, name, isAccessor ? descriptor : { value, enumerable: true });
  }
  return members;
}

export function memberKeys({ members, isRight }: Part): MemberKey[] {
  return Object.entries(members).flatMap(([name, { value, get, set }]) => {
    if (isRight) return name as MemberKey;
    const keys: (MemberKey | undefined)[] = [value && `call ${name}`, get && `get ${name}`, set && `set ${name}`];
    return keys.filter((key) => key !== undefined);
  });
}

/** An object spread that keeps accessors, where `...` would run the getters and drop the setters. */
export function mergeMembers(...sources: object[]): object {
  const merged = {};
  for (const source of sources) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(source))) {
      // A module may export other things than functions, and the merged object no longer shows where they came from.
      const isData = "value" in descriptor && typeof descriptor.value !== "function" && name !== "using";
      if (isData && isModule(source)) continue;
      if (descriptor.enumerable) Object.defineProperty(merged, name, { ...descriptor, configurable: true });
    }
  }
  return merged;
}
