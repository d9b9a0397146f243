// Random class chains, refinements and activations, against the lookup order read directly off the language page.
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../support/evaluate.js";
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
  "null",
];
const BASES = { Object, Array, String, Function };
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
  refinements: fc.array(
    fc.record({
      target: fc.constantFrom(...TARGETS),
      isStatic: fc.boolean(),
      kind: fc.constantFrom("method", "method", "getter"),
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

function build({ name, base, classes, own }) {
  const give = (object, kind, label) =>
    kind === "none" ? object : Object.defineProperty(object, name, PROPERTIES[kind](label, object[name]));
  const scope = {};
  classes.forEach(({ parent, instance, static: onClass }, index) => {
    const Class = class extends (parent < index ? scope[`C${parent}`] : BASES[base]) {};
    give(Class.prototype, instance, `C${index}`);
    scope[`C${index}`] = give(Class, onClass, `static C${index}`);
  });

  const objects = [...Object.values(scope).map((Class) => new Class()), {}, Object.create(null), [], () => {}];
  const others = [...Object.values(scope), scope.C3.prototype, "ab", "a", 1, true, Object("ab"), null, undefined];
  const isEven = (value) => (typeof value === "string" ? value.length % 2 === 0 : objects.indexOf(value) % 2 === 0);
  return { scope, isEven, receivers: [...objects.map((object) => give(object, own, "own")), ...others] };
}

/** The answer, or `undefined` where no refinement applies to the receiver and the native operation runs. */
function slowLookup(receiver, name, active, isRead, { scope, isEven }) {
  const classOf = (target) => scope[target] ?? globalThis[target];
  const usable = active.filter(({ kind }) => !isRead || kind === "getter");
  if (receiver == null) return usable.find(({ target }) => target === "null")?.label;

  const order = [];
  const refinementsOf = (test) => order.push(...usable.filter(test));
  const addLast = () => {
    const isPlain = typeof receiver === "object" && [null, Object.prototype].includes(Object.getPrototypeOf(receiver));
    refinementsOf(({ target }) => (target === "PlainObject" && isPlain) || (target === "Even" && isEven(receiver)));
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
    ({ label, kind }, index) => label && (kind === "method" || firstProperty < 0 || index < firstProperty),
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

// A dispatcher for one or two refinements is not the one for many.
test.each([1, 2, 12])("the fast paths agree with the lookup order, for up to %i refinements", (most) => {
  const agrees = fc.property(worlds, (world) => {
    const { name } = world;
    const refinements = world.refinements.slice(0, most).map((each, index) => ({
      ...each,
      isStatic: each.isStatic && /^C\d|^Array$/.test(each.target),
      label: `R${index}`,
    }));
    const groups = world.activations.map(({ group }) => group.map((index) => refinements[index % refinements.length]));
    const source = [
      "const Even = when(isEven);",
      ...refinements.map(({ label, target, isStatic, kind }) => {
        const member =
          kind === "getter" ? `get ${name}() { return () => "${label}"; }` : `${name}() { return "${label}"; }`;
        return `const ${label} = refine${isStatic ? ".static" : ""}(${target}, { ${member} });`;
      }),
      ...groups.map((group, index) => `const G${index} = refinement(${group.map(({ label }) => label)});`),
      ...world.activations.map(
        ({ condition }, index) => `using ${condition === undefined ? "" : `${condition} && `}G${index};`,
      ),
      `return [(x) => x.${name}(), (x) => send(x, "${name}"), (x) => send(x, String("${name}")), (x) => x.${name}?.(), (x) => x.${name}];`,
    ].join("\n");

    const built = build(world);
    const [call, sent, sentByValue, optional, read] = evaluate(source, { ...built.scope, isEven: built.isEven });
    const inOrder = groups.flatMap((group, index) =>
      world.activations[index].condition === false ? [] : [...new Set(group.toReversed())].reverse(),
    );
    const active = [...new Set(inOrder)].reverse();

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
  const sides = fc.array(fc.boolean(), { minLength: 12, maxLength: 12 });
  const agrees = fc.property(worlds, sides, (world, isRight) => {
    const refinements = world.refinements.slice(0, most).map(({ target, isStatic }, index) => ({
      target,
      kind: "method",
      isRight: isRight[index],
      isStatic: isStatic && !isRight[index] && /^C\d|^Array$/.test(target),
      label: `R${index}`,
    }));
    const source = [
      'const Even = when(isEven), key = "key"; let reached;',
      ...refinements.map(({ label, target, isStatic, isRight }) => {
        const members = isRight
          ? `"*"() { return "${label}"; }`
          : `"*"() { return "${label}"; }, "[]"() { return "${label}"; }, "[]="() { reached = "${label}"; }`;
        return `const ${label} = refine${isRight ? ".right" : isStatic ? ".static" : ""}(${target}, { ${members} }); using ${label};`;
      }),
      'return [(x, y) => x * y, (x, y) => (x *= y), (x, y) => send(x, "*", y), (x) => x[key],',
      "  (x) => { reached = undefined; try { x[key] = undefined; } catch {} return reached; }];",
    ].join("\n");

    const built = build(world);
    const [times, update, sent, index, assign] = evaluate(source, { ...built.scope, isEven: built.isEven });
    const winner = (value, isRight) => {
      const active = refinements.filter((each) => each.isRight === isRight).reverse();
      return slowLookup(value, "*", active, false, built);
    };

    built.receivers.forEach((left, position) => {
      for (const right of [2, built.receivers.at(-1 - position)]) {
        const expected = winner(left, false) ?? winner(right, true) ?? attempt(() => left * right);
        expect([times, update, sent].map((each) => attempt(() => each(left, right)))).toEqual(Array(3).fill(expected));
      }
      expect(attempt(() => index(left))).toBe(winner(left, false) ?? attempt(() => left.key));
      expect(assign(left)).toBe(winner(left, false));
    });
  });
  fc.assert(agrees, settings(100));
});
