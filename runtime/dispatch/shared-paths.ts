// The paths of a dispatcher for which the compiler wrote none: in a package of an older format, in a file that was not
// compiled, and for `send`. All such dispatchers share this code, so it is slower than the compiled tests.
import type { MakeDispatcher, Method, Probe, Probes } from "../define/format.js";
import { apply, collect, firstOf, hasOwn } from "./builtins.js";
import { never, primitiveOf, type Test } from "./coverage.js";
import type { Candidate } from "./lookup.js";
import { classPath, type OpenPaths, primitivePath } from "./paths.js";

/** @param given the probes that code in format 2 passes for refinements that have none */
export function sharedPaths(given?: Probes): MakeDispatcher {
  return (paths) => {
    const { name, candidates } = paths as OpenPaths;
    const probe = (kind: keyof Probes): Probe | undefined => {
      const from = (probes: Probes | undefined): Probe | undefined => {
        const byName = probes && name !== undefined && hasOwn(probes, kind) ? probes[kind] : undefined;
        return byName && hasOwn(byName, name!) ? byName[name!] : undefined;
      };
      return from(given) ?? firstOf(candidates, ({ part }) => from(part.probes));
    };
    const has = name === undefined ? never : (probe("has") ?? ((x: object) => name in x));

    const none = { test: never, member: never };
    const pathFor = (each: Candidate): { test: Test; member: Method } => {
      const type = primitiveOf(each);
      // A string has `length` and its indexes as properties of its own, which hide an accessor.
      if (type === "string" && (name === "length" || `${+name!}` === name)) return none;
      if (type) return { test: (x) => typeof x === type, member: primitivePath(paths, type).member };
      const { Class, test, member } = classPath(paths);
      return { test: (x) => x instanceof Class && (!has(x) || test(x)), member };
    };
    // A receiver that fails one test goes on to the next. That is wrong behind a function from a whole module, which
    // fails for any property of its name and still wins if that property is no method.
    const isOrdered = !firstOf(candidates, ({ yields }) => yields);
    const ofClasses = collect(candidates, (each) => isOrdered && each.Class && each);
    const { test: isFirst, member: first } = ofClasses[0] ? pathFor(ofClasses[0]) : none;
    const { test: isSecond, member: second } = ofClasses[1] ? pathFor(ofClasses[1]) : none;
    const { test: isThird, member: third } = ofClasses[2] ? pathFor(ofClasses[2]) : none;
    const rest = paths.rest(probe("read"));
    const invoke = apply;
    return function (x) {
      // eslint-disable-next-line prefer-rest-params -- a spread would use the iterator of arrays, which can be replaced
      return invoke(isFirst(x) ? first : isSecond(x) ? second : isThird(x) ? third : rest, undefined, arguments);
    };
  };
}
