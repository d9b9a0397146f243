// Typed programs in which several members compete for each site. Every member returns `{ a: who }`, `{ b: who }` or
// `{ c: who }`, so a run shows which one answered, and a native operator gives none of the three.
import fc from "fast-check";

const CLASSES = ["C0", "C1", "C2", "C3"];
const any = (...choices) => fc.constantFrom(...choices);
const key = any("a", "a", "a", "b", "c");

/** The call that defines each kind of member, and the site that uses it. */
const KINDS = {
  method: { define: (target, result) => `refine(${target}, { m() { return ${result}; } })`, site: "x.m()" },
  function: {
    define: (target, result) => `refine.functions(${target}, { m: (_: unknown) => (${result}) })`,
    site: "x.m?.()",
  },
  getter: { define: (target, result) => `refine(${target}, { get g() { return ${result}; } })`, site: "x.g" },
  binary: { define: (target, result) => `refine(${target}, { "+"(_: number) { return ${result}; } })`, site: "x + 1" },
  unary: { define: (target, result) => `refine(${target}, { "-@"() { return ${result}; } })`, site: "-x" },
  index: {
    define: (target, result) => `refine(${target}, { "[]"(_: boolean) { return ${result}; } })`,
    site: "x[flag]",
  },
  right: {
    define: (target, result) => `refine.right(${target}, { "*"(_: number) { return ${result}; } })`,
    site: "2 * x",
  },
  pair: {
    define: (target, result) => `refine.pair(${target}, Number, { "+"(_) { return ${result}; } })`,
    site: "x + 1",
  },
  "second of a pair": {
    define: (target, result) => `refine.pair(Number, ${target}, { "-"(_) { return ${result}; } })`,
    site: "1 - x",
  },
};

/** What a class may have under the names `m` and `g`. An optional field is there only in some instances. */
const NATIVE = {
  none: () => "",
  method: (result) => `m() { return ${result}; }`,
  field: (result) => `m = () => (${result});`,
  optional: (result, type) => `m?: () => ${type}; fill() { this.m = () => (${result}); return this; }`,
  getter: (result) => `get g() { return ${result}; }`,
  "optional data": (result, type) => `g?: ${type}; fill() { this.g = ${result}; return this; }`,
};

/** The values of the types that are no generated class. The last three have the fields of a class that they are not. */
const OTHER_TYPES = {
  string: ['"s"'],
  "number[]": ["[1]"],
  TypeError: ["new TypeError()"],
  Error: ["new Error()", "new TypeError()", "new RangeError()"],
  RangeError: ["new RangeError()"],
  "typeof literal": ["literal"],
};

const target = any(...CLASSES, ...CLASSES, "Object", "Array", "String", "Error", "TypeError");
const worlds = fc.record({
  // The classes have the same fields, so TypeScript alone takes each for any other.
  classes: fc.array(
    fc.record({ parent: fc.nat(3), native: any("none", "none", "none", "none", ...Object.keys(NATIVE)), key }),
    { minLength: 4, maxLength: 4 },
  ),
  kinds: fc.uniqueArray(any(...Object.keys(KINDS), "method", "getter"), { minLength: 1, maxLength: 2 }),
  parts: fc.array(fc.record({ target, kind: fc.nat(1), key, form: any("", "", "", "", "choice", "maybe") }), {
    minLength: 2,
    maxLength: 5,
  }),
  isGrouped: any(false, false, true),
  sites: fc.array(
    fc.record({
      // A number stands for the target of that part, so that most sites have a member.
      types: fc.uniqueArray(
        fc.oneof({ arbitrary: fc.nat(4), weight: 2 }, any(...CLASSES, ...Object.keys(OTHER_TYPES))),
        {
          minLength: 1,
          maxLength: 2,
        },
      ),
      isGeneric: any(false, false, true),
      kind: fc.nat(1),
      keys: fc.uniqueArray(key, { minLength: 1, maxLength: 2 }),
    }),
    { minLength: 12, maxLength: 12 },
  ),
});

function programOf({ classes, kinds, parts, isGrouped, sites }) {
  const kindOf = (index) => KINDS[kinds[index % kinds.length]];
  const parentOf = (index) => (classes[index].parent < index ? classes[index].parent : undefined);
  const lineOf = (index) => (index === undefined ? [] : [index, ...lineOf(parentOf(index))]);
  const declarations = classes.map(({ native, key }, index) => {
    const base = parentOf(index) === undefined ? "" : `extends C${parentOf(index)} `;
    return `class C${index} ${base}{ value = 0; ${NATIVE[native](`{ ${key}: "native" }`, `{ ${key}: string }`)} }`;
  });

  const calls = parts.map(({ target, kind, key }) => kindOf(kind).define(target, `{ ${key}: "refined" }`));
  const names = parts.map((_, index) => `R${index}`);
  const expressions = parts.map(({ form }, index) =>
    form === "choice" ? `flag ? R${index} : ${names.at(index - 1)}` : `${form && "flag && "}R${index}`,
  );
  const definitions = isGrouped
    ? [`const All = refinement(${calls});`]
    : calls.map((call, index) => `const R${index} = ${call};`);

  const instancesOf = (indexes) =>
    indexes.flatMap((index) => [
      `new C${index}()`,
      ...(lineOf(index).some((each) => classes[each].native.startsWith("optional")) ? [`new C${index}().fill()`] : []),
    ]);
  const valuesOf = (type) =>
    ({ ...OTHER_TYPES, object: ["{}", "[1]", ...instancesOf([0, 1, 2, 3])] })[type] ??
    instancesOf([0, 1, 2, 3].filter((index) => lineOf(index).includes(Number(type[1]))));
  const typeOf = ({ target }) => ({ Object: "object", Array: "number[]", String: "string" })[target] ?? target;
  const lines = sites.map(({ types: chosen, isGeneric, kind, keys }) => {
    const types = chosen.map((each) => (typeof each === "number" ? typeOf(parts[each % parts.length]) : each));
    const parameter = isGeneric ? `<T extends ${types.join(" | ")}>(x: T)` : `(x: ${types.join(" | ")})`;
    const result = [...keys.map((each) => `{ ${each}: string }`), "undefined"].join(" | ");
    return `    site(${parameter}: ${result} => ${kindOf(kind).site}, [${types.flatMap(valuesOf)}]),`;
  });

  const head = [
    'import { refine, refinement } from "ts-refinements";',
    'import { site } from "./site.js";',
    'const literal = { value: 0, name: "", message: "" };',
    ...declarations,
    ...definitions,
    "export function run(flag: boolean) {",
    `  using ${isGrouped ? "All" : expressions.join(", ")};`,
    "  return [",
  ];
  return {
    text: [...head, ...lines, "  ];", "}", ""].join("\n"),
    firstSiteLine: head.length + 1,
    sites,
    mayBeOff: !isGrouped && parts.some(({ form }) => form),
    refinesObject: parts.some(({ target }) => target === "Object"),
  };
}

export const typedPrograms = worlds.map(programOf);

/** JSON turns the `NaN` of a native operator into `null`. `site` calls a function with each value, and keeps what it gave. */
export const SUPPORT = `export function site<T>(use: (x: T) => unknown, values: NoInfer<T>[]) {
  return values.map((value) => { try { return use(value) ?? "nothing"; } catch { return "thrown"; } });
}
`;
