// Random class chains, refinements and activations, against the lookup order read directly off the language page.
import { transformSync } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, evaluate, runScript } from "../support/evaluate.js";
import { settings } from "./settings.js";

const TARGETS = [
  "C0",
  "C1",
  "C2",
  "C3",
  "Array",
  "String",
  "Number",
  "Function",
  "Object",
  "PlainObject",
  "Even",
  "Odd",
  "null",
];
const PROPERTIES = {
  none: () => undefined,
  method: (label) => ({ value: () => label }),
  data: () => ({ value: 7 }),
  getter: (label) => ({ get: () => () => label }),
  // The very function that it would inherit, which a read alone cannot tell from no property at all.
  same: (_, inherited) => ({ value: inherited }),
};

const property = fc.constantFrom("none", "none", "none", "method", "data", "getter", "same");
const worlds = fc.record({
  name: fc.constantFrom("act", "toString", "concat"),
  base: fc.constantFrom("Object", "Object", "Array", "String", "Function"),
  classes: fc.array(fc.record({ parent: fc.nat(3), instance: property, static: property }), {
    minLength: 4,
    maxLength: 4,
  }),
  own: property,
  // What the compiler can see decides which tests it writes, and a bundler's build splits the members.
  declaresClasses: fc.boolean(),
  writesPartsInGroups: fc.boolean(),
  isSplit: fc.boolean(),
  refinements: fc.array(
    fc.record({
      target: fc.constantFrom(...TARGETS),
      isStatic: fc.boolean(),
      kind: fc.constantFrom("method", "method", "getter", "function", "function of a module"),
      form: fc.constantFrom("left", "left", "right", "pair", "pair", "functions"),
      other: fc.constantFrom(...TARGETS),
      isInPlace: fc.boolean(),
    }),
    { minLength: 1, maxLength: 12 },
  ),
  activations: fc.array(
    fc.record({
      group: fc.array(fc.nat(11), { minLength: 1, maxLength: 3 }),
      condition: fc.constantFrom(undefined, undefined, true, false),
    }),
    { minLength: 1, maxLength: 12 },
  ),
});

/** Compiles and runs `source` among the world's classes. It ends by calling `done` with the functions under test. */
function build({ name, base, classes, own, declaresClasses, isSplit }, source) {
  const give = (object, kind, label) =>
    kind === "none" ? object : Object.defineProperty(object, name, PROPERTIES[kind](label, object[name]));
  const built = {};
  built.isEven = (value) =>
    typeof value === "string" ? value.length % 2 === 0 : built.objects.indexOf(value) % 2 === 0;
  built.isOdd = (value) => value === 1 || value === "a" || built.objects.indexOf(value) % 2 === 1;

  // The properties are given afterwards, so that the compiler is wrong about a class that it can read.
  const equip = (scope) => {
    classes.forEach(({ instance, static: onClass }, index) => {
      give(scope[`C${index}`].prototype, instance, `C${index}`);
      give(scope[`C${index}`], onClass, `static C${index}`);
    });
    const instances = Object.values(scope).map((Class) => new Class());
    built.scope = scope;
    built.objects = [...instances, {}, Object.create(null), [], () => {}].map((object) => give(object, own, "own"));
    const others = [...Object.values(scope), scope.C3.prototype, "ab", "a", 1, true, Object("ab"), null, undefined];
    built.receivers = [...built.objects, ...others];
  };
  const declare = (index, value) =>
    declaresClasses ? `class C${index} ${value}` : `const C${index} = [class ${value}][0];`;
  const head = [
    'import { PlainObject, refine, refinement, send, when } from "ts-refinements";',
    ...classes.map(({ parent }, index) =>
      declare(index, `${parent < index ? `extends C${parent}` : base === "Object" ? "" : `extends ${base}`} {}`),
    ),
    "class Odd { static [Symbol.hasInstance](value) { return isOdd(value); } }",
    "const Even = when(isEven); equip({ C0, C1, C2, C3, Odd });",
  ];
  const code = compile([...head, ...source].join("\n"), "main.mjs", isSplit ? { splitsMembersOf: () => true } : {});
  const done = (functions) => (built.functions = functions);
  runScript(transformSync(code, { format: "cjs" }).code, { equip, done, isEven: built.isEven, isOdd: built.isOdd });
  return built;
}

/** The definitions and the `using` statements for some refinements, each with its `call`, and what is then active, strongest first. */
function activate(refinements, { activations, writesPartsInGroups }) {
  if (writesPartsInGroups) {
    const lines = [`const All = refinement(${refinements.map(({ call }) => call).join(", ")});`, "using All;"];
    return { lines, active: refinements.toReversed() };
  }
  const groups = activations.map(({ group }) => group.map((index) => refinements[index % refinements.length]));
  const lines = [
    ...refinements.map(({ label, call }) => `const ${label} = ${call};`),
    ...groups.map((group, index) => `const G${index} = refinement(${group.map(({ label }) => label)});`),
    ...activations.map(
      ({ condition }, index) => `using ${condition === undefined ? "" : `${condition} && `}G${index};`,
    ),
  ];
  const inOrder = groups.flatMap((group, index) =>
    activations[index].condition === false ? [] : [...new Set(group.toReversed())].reverse(),
  );
  return { lines, active: [...new Set(inOrder)].reverse() };
}

/** The answer, or `undefined` where no refinement applies to the receiver and the native operation runs. */
function slowLookup(receiver, name, active, isRead, { scope, isEven, isOdd }) {
  const classOf = (target) => scope[target] ?? globalThis[target];
  const hasMethod = typeof receiver?.[name] === "function";
  const usable = active.filter(({ kind }) =>
    isRead ? kind === "getter" : !(hasMethod && kind === "function of a module"),
  );
  if (receiver == null) return usable.find(({ target }) => target === "null")?.label;

  const order = [];
  const refinementsOf = (test) => order.push(...usable.filter(test));
  const addLast = () => {
    const isPlain = typeof receiver === "object" && [null, Object.prototype].includes(Object.getPrototypeOf(receiver));
    const accepts = { PlainObject: isPlain, Even: isEven(receiver), Odd: isOdd(receiver) };
    refinementsOf(({ target }) => accepts[target]);
    refinementsOf(({ target, isStatic }) => target === "Object" && !isStatic);
  };
  for (let level = Object(receiver); level; level = Object.getPrototypeOf(level)) {
    if (level === Object.prototype) addLast();
    refinementsOf(({ target, isStatic }) =>
      isStatic ? classOf(target) === level : level !== receiver && classOf(target)?.prototype === level,
    );
    order.push({ property: Object.getOwnPropertyDescriptor(level, name) });
  }
  addLast();

  const firstProperty = order.findIndex(({ property }) => property);
  const winner = order.findIndex(
    ({ label, kind }, index) => label && (kind !== "getter" || firstProperty < 0 || index < firstProperty),
  );
  if (winner < 0) return undefined;
  const values = order.slice(0, winner).map(({ property }) => property?.value ?? property?.get?.());
  const method = values.find((value) => typeof value === "function");
  return method ? attempt(() => method.call(receiver)) : order[winner].label;
}

const attempt = (action) => {
  try {
    return action();
  } catch (error) {
    return error.name;
  }
};

test("a getter that is off leaves a primitive its own property, beside a getter of a class", () => {
  const source = `class Box {}
    const Boxes = refine(Box, { get trim() { return 1; } }), Texts = refine(String, { get trim() { return 2; } });
    using Boxes, false && Texts;
    return [new Box(), " a"].map((each) => each.trim);`;
  expect(evaluate(source)).toEqual([1, String.prototype.trim]);
});

test("under send, a function of a module wins over a base class's refinement where the property is no method", () => {
  const source = `class Base {} class Derived extends Base {} Base.prototype.act = 7;
    var Module; (function (M) { M.act = function () { return "derived"; }; })(Module || (Module = {}));
    const Near = refine.functions(Derived, Module), Far = refine(Base, { act() { return "base"; } });
    const Third = refine.static(Base, { act() {} });
    using Near, Far, Third;
    return send(new Derived(), String("act"));`;
  expect(evaluate(source)).toBe("derived");
});

// A dispatcher for one or two refinements is not the one for many.
test.each([1, 2, 12])("the fast paths agree with the lookup order, for up to %i refinements", (most) => {
  const agrees = fc.property(worlds, (world) => {
    const { name } = world;
    const refinements = world.refinements.slice(0, most).map(({ target, kind, isStatic }, index) => {
      const label = `R${index}`;
      const result = `{ return "${label}"; }`;
      const each = {
        target,
        kind,
        label,
        isStatic: isStatic && !kind.startsWith("function") && /^C\d|^Array$/.test(target),
      };
      if (kind === "function") return { ...each, call: `refine.functions(${target}, { ${name}(x) ${result} })` };
      if (kind === "function of a module") {
        const module = `var M${index}; (function (M) { M.${name} = function (x) ${result}; })(M${index} || (M${index} = {}));`;
        return { ...each, module, call: `refine.functions(${target}, M${index})` };
      }
      const member = kind === "getter" ? `get ${name}() { return () => "${label}"; }` : `${name}() ${result}`;
      return { ...each, call: `refine${each.isStatic ? ".static" : ""}(${target}, { ${member} })` };
    });
    const { lines, active } = activate(refinements, world);
    const built = build(world, [
      ...refinements.flatMap(({ module }) => module ?? []),
      ...lines,
      `done([(x) => x.${name}(), (x) => send(x, "${name}"), (x) => send(x, String("${name}")), (x) => x.${name}?.(), (x) => x.${name}]);`,
    ]);
    const [call, sent, sentByValue, optional, read] = built.functions;

    for (const receiver of built.receivers) {
      const label = slowLookup(receiver, name, active, false, built);
      const expected = label ?? attempt(() => receiver[name]());
      expect([call, sent, sentByValue].map((each) => attempt(() => each(receiver)))).toEqual(Array(3).fill(expected));
      expect(attempt(() => optional(receiver))).toEqual(label ?? attempt(() => receiver[name]?.()));

      const result = (get) => attempt(() => (typeof get() === "function" ? get().call(receiver) : get()));
      expect(result(() => read(receiver))).toEqual(
        slowLookup(receiver, name, active, true, built) ?? result(() => receiver[name]),
      );
    }
  });
  fc.assert(agrees, settings(200));
});

test.each([1, 2, 12])("so do those of operators, on either side, for up to %i refinements", (most) => {
  const agrees = fc.property(worlds, (world) => {
    const refinements = world.refinements.slice(0, most).map(({ target, form, other, isInPlace, ...rest }, index) => {
      const label = `R${index}`;
      const isStatic = rest.isStatic && form === "left" && /^C\d|^Array$/.test(target);
      const members = [
        `"*"() { return "${label}"; }`,
        ...(isInPlace && form !== "right" ? [`"*="() { reached = "${label}"; return 0; }`] : []),
        ...(form === "left" || form === "functions"
          ? [`"[]"() { return "${label}"; }, "[]="() { reached = "${label}"; }`]
          : []),
      ];
      const callee = isStatic ? "refine.static" : form === "left" ? "refine" : `refine.${form}`;
      const call = `${callee}(${target}, ${form === "pair" ? `${other}, ` : ""}{ ${members} })`;
      return { target, form, other, isInPlace, isStatic, kind: "method", label, call };
    });
    const { lines, active } = activate(refinements, world);
    const built = build(world, [
      'const key = "key"; let reached;',
      ...lines,
      'done([(x, y) => x * y, (x, y) => send(x, "*", y), (x) => x[key],',
      "  (x, y) => { reached = undefined; const value = (x *= y); return [reached, value, x]; },",
      "  (x) => { reached = undefined; try { x[key] = undefined; } catch {} return reached; }]);",
    ]);

    const [times, sent, index, update, assign] = built.functions;
    const winner = (value, test) => slowLookup(value, "*", active.filter(test), false, built);
    const covers = (target, value) =>
      !!slowLookup(value, "*", [{ target, kind: "method", label: "yes" }], false, built);

    built.receivers.forEach((left, position) => {
      for (const right of [2, "ab", built.receivers.at(-1 - position), left]) {
        const isLeft = ({ form, other }) => form !== "right" && (form !== "pair" || covers(other, right));
        const expected =
          winner(left, isLeft) ?? winner(right, ({ form }) => form === "right") ?? attempt(() => left * right);
        expect([times, sent].map((each) => attempt(() => each(left, right)))).toEqual([expected, expected]);

        const inPlace = winner(left, (each) => each.isInPlace && isLeft(each));
        const [reached, ...values] = [attempt(() => update(left, right))].flat();
        expect(reached).toBe(inPlace ?? (expected === "TypeError" ? expected : undefined));
        for (const value of values) expect(value).toBe(inPlace ? left : expected);
      }
      const indexer = winner(left, ({ form }) => form === "left" || form === "functions");
      expect(attempt(() => index(left))).toBe(indexer ?? attempt(() => left.key));
      expect(assign(left)).toBe(indexer);
    });
  });
  fc.assert(agrees, settings(100));
});
