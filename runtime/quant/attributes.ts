import { asOptions, asString } from "../library/support/errors/arguments.js";
import { describe, wrongType } from "../library/support/errors/messages.js";
import { nameIfSymbol, symbolName } from "../library/support/text/symbols.js";
import { ownKeys, setOwn } from "../library/support/values/own-properties.js";
import { isNil, isObject, isPlainObject, type PlainRecord } from "../library/support/values/type-guards.js";

export interface AttributeDefinition<Value = unknown, Self = never> {
  /** The key in `toH()`. An attribute without one is not serialised. */
  readonly key?: string | symbol | null;
  /**
   * The value until one is assigned. A function is called at the first read, with the instance as `this` and argument.
   * A symbol is looked up as `defaultFrom` is, and is the value itself if nothing has that name.
   */
  readonly default?:
    ((this: Self, self: Self) => Value) | symbol | (unknown extends Value ? NonNullable<unknown> | null : Value);
  /** A member of the instance, or else of its `tick`, to take the default from. If neither has it: this string. */
  readonly defaultFrom?: string | symbol;
}

/** The default type argument of `define`: each attribute's type is inferred from its default. */
export interface Inferred {
  readonly "~inferred": true;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a default may read attributes that are still being inferred
export type UninferredAttributes = Record<string, any>;

export type Definitions<Types, Self> = [Types] extends [Inferred]
  ? Record<string, AttributeDefinition<unknown, Self & UninferredAttributes>>
  : { [Name in keyof Types]-?: AttributeDefinition<Types[Name], Self & Types> };

export type TypeOfDefault<Default> = [Default] extends [null | undefined]
  ? unknown
  : Default extends (...args: never[]) => infer Result
    ? Result
    : Default extends boolean
      ? boolean
      : Default;

export type Added<Types, Given> = [Types] extends [Inferred]
  ? { -readonly [Name in keyof Given]: Given[Name] extends { default: infer D } ? TypeOfDefault<D> : unknown }
  : Types;

/** `Omit` turns methods into properties, so it is used only if an attribute is defined again. */
export type Extended<Base, New> = ([keyof Base & keyof New] extends [never] ? Base : Omit<Base, keyof New>) & New;

export type AttributeTable = Record<string, { key: string | undefined; default: unknown; defaultFrom?: string }>;

/** `Attributes`, or a class that `define` made. `Values` are the attributes that its constructor takes. */
export interface AttributesClass<Instance = AttributeRecord, Values = unknown> {
  /**
   * Keeps `tick` as `this.tick`, and assigns the other values to their attributes. An unknown name is a `TypeError`.
   *
   * @ruby initialize
   * @example
   * const Order = Attributes.define({ lots: { default: 1 } });
   * new Order({ lots: 5 }).lots; // 5
   */
  new (values?: Partial<Values> & { tick?: unknown }): Instance;

  readonly prototype: Instance;

  /**
   * Returns each attribute's definition by name, the inherited ones too. The nearest definition wins.
   *
   * @ruby .attributes, .registry
   * @example
   * Attributes.define({ lots: { key: "l", default: 1 } }).attributes(); // { lots: { key: "l", default: 1 } }
   */
  attributes(): AttributeTable;

  /**
   * Returns a subclass with more attributes, each given as `{ key?, default?, defaultFrom? }`. An attribute has the type
   * of its default, unless `define<{ name: Type }>(…)` states the types. A key that this call or an ancestor already
   * uses is a `TypeError`. A symbol as a name or a key is read as its description. As a `default`, it names a member
   * as `defaultFrom` does, and is the value itself if there is none; state the type of such an attribute.
   *
   * @ruby attribute, .register
   * @difference Classes that are not related may use the same key.
   * @example
   * const Order = Attributes.define({ lots: { key: "l", default: 2 } });
   * const Priced = Order.define({ cost: { key: "c", default: (order) => order.lots * 10 } });
   * new Priced().toH(); // { c: 20, l: 2 }
   * Order.define({ limit: { key: "l" } }); // throws TypeError
   */
  define<Types = Inferred, Self = Instance, Given extends Definitions<Types, Self> = Definitions<Types, Self>>(
    this: { readonly prototype: Self },
    definitions: Given,
  ): AttributesClass<Extended<Self, Added<Types, Given>>, Extended<Values, Added<Types, Given>>>;

  /**
   * Removes the attributes that `define` gave to a class (by default the receiver), or to the class that it extends
   * directly, and frees their keys. Those from further up stay. Returns the removed definitions, or `undefined`.
   *
   * @ruby .deregister
   * @difference Existing instances lose the attributes too.
   * @example
   * class Order extends Attributes.define({ lots: { key: "l", default: 1 } }) {}
   * Attributes.deregister(Order); // { lots: { key: "l", default: 1 } }
   * new Order().toH(); // {}
   */
  deregister(owner?: abstract new (...args: never[]) => unknown): AttributeTable | undefined;
}

export interface AttributeRecord {
  /** What the constructor was given as `tick`. */
  tick: unknown;

  /**
   * Returns each keyed attribute's value under its key, a subclass's first. Nil and `false` are left out.
   *
   * @ruby to_h
   * @example
   * const Flags = Attributes.define({ on: { key: "o", default: false }, count: { key: "n", default: 0 } });
   * new Flags().toH(); // { n: 0 }
   */
  toH(): Record<string, unknown>;

  /**
   * Returns `toH()`, for `JSON.stringify`.
   *
   * @ruby to_json
   * @example
   * JSON.stringify(new (Attributes.define({ lots: { key: "l", default: 1 } }))()); // '{"l":1}'
   */
  toJSON(): Record<string, unknown>;
}

interface Attribute {
  readonly name: string;
  readonly key: string | undefined;
  readonly default: unknown;
  readonly defaultFrom: string | undefined;
}

/** On the prototype of each class that `define` made: the attributes of that call. */
const ATTRIBUTES = Symbol("attributes");
const RESERVED = ["tick", "toH", "toJSON"];

class Base implements AttributeRecord {
  tick: unknown;

  constructor(values?: unknown) {
    const names = attributesOf(this).map(({ name }) => name);
    const { tick, ...given } = asOptions(new.target.name, values, ["tick", ...new Set(names)]);
    this.tick = tick;
    Object.assign(this, given);
  }

  static attributes(): AttributeTable {
    return tableOf(attributesOf(this.prototype));
  }

  static define(definitions: unknown): typeof Base {
    if (!isPlainObject(definitions)) throw wrongType("define", "an object of definitions", definitions);
    const added = ownKeys(definitions).map((name) => toAttribute(nameIfSymbol(name), definitions[name]));
    assertDistinctKeys([...added, ...attributesOf(this.prototype)]);

    const Subclass = Object.defineProperty(class extends this {}, "name", { value: this.name });
    Object.defineProperty(Subclass.prototype, ATTRIBUTES, { value: added });
    for (const attribute of added) Object.defineProperty(Subclass.prototype, attribute.name, accessorFor(attribute));
    return Subclass;
  }

  static deregister(owner: unknown = this): AttributeTable | undefined {
    if (typeof owner !== "function" || !isObject(owner.prototype)) throw wrongType("deregister", "a class", owner);
    // In `class Bar extends Attributes.define(…)`, the attributes belong to the unnamed class above `Bar`.
    const levels: (object | null)[] = [owner.prototype, Object.getPrototypeOf(owner.prototype)];
    const prototype = levels.find((level) => level && ownAttributes(level));
    if (!prototype) return undefined;
    const removed = ownAttributes(prototype)!.splice(0);
    for (const { name } of removed) Reflect.deleteProperty(prototype, name);
    return removed.length > 0 ? tableOf(removed) : undefined;
  }

  toH(): Record<string, unknown> {
    const record = {};
    for (const { name, key } of attributesOf(this)) {
      if (key === undefined) continue;
      const value: unknown = Reflect.get(this, name);
      if (!isNil(value) && value !== false) setOwn(record, key, value);
    }
    return record;
  }

  toJSON(): Record<string, unknown> {
    return this.toH();
  }
}

/**
 * A base class for records with lazy defaults and short serialised keys. Attributes are assignable properties. A
 * default is worked out at the first read and kept; once a value is assigned, even nil, the default is never used.
 *
 * @origin The `Attributes` of the `quantitative` gem (`mwlang/quantitative`).
 * @example
 * class Bar extends Attributes.define({
 *   note: {},
 *   volume: { key: "v", default: 0 },
 *   close: { key: "c", defaultFrom: "lastPrice" },
 * }) {}
 * new Bar({ tick: { lastPrice: 12.5 }, note: "private" }).toH(); // { v: 0, c: 12.5 }
 */
export const Attributes = Object.defineProperty(Base, "name", { value: "Attributes" }) as unknown as AttributesClass;

function ownAttributes(prototype: object): Attribute[] | undefined {
  return Object.hasOwn(prototype, ATTRIBUTES) ? Reflect.get(prototype, ATTRIBUTES) : undefined;
}

/** The nearest class's attributes, then its ancestors'. Collected each time, since `deregister` changes them. */
function attributesOf(object: object): Attribute[] {
  const attributes: Attribute[] = [];
  for (let level = object; ATTRIBUTES in level; level = Object.getPrototypeOf(level)) {
    attributes.push(...(ownAttributes(level) ?? []));
  }
  return attributes;
}

function tableOf(attributes: readonly Attribute[]): AttributeTable {
  const table = {};
  for (const { name, defaultFrom, ...definition } of attributes) {
    if (Object.hasOwn(table, name)) continue;
    setOwn(table, name, defaultFrom === undefined ? definition : { ...definition, defaultFrom });
  }
  return table;
}

function toAttribute(name: string, definition: unknown): Attribute {
  if (RESERVED.includes(name)) throw new TypeError(`define: ${describe(name)} is a member of every record already`);
  const { key, default: fallback, defaultFrom } = asOptions("define", definition, ["key", "default", "defaultFrom"]);
  return {
    name,
    key: isNil(key) ? undefined : asString("define", nameIfSymbol(key)),
    default: fallback,
    defaultFrom: isNil(defaultFrom) ? undefined : asString("define", nameIfSymbol(defaultFrom)),
  };
}

function assertDistinctKeys(attributes: readonly Attribute[]): void {
  const owners = new Map<string, string>();
  for (const { name, key } of attributes) {
    if (key === undefined) continue;
    if (owners.has(key)) {
      throw new TypeError(
        `define: ${describe(owners.get(key))} and ${describe(name)} both have the key ${describe(key)}`,
      );
    }
    owners.set(key, name);
  }
}

function accessorFor(attribute: Attribute): PropertyDescriptor {
  // Unlike a private field, a property under a symbol comes along in a copy and works through a proxy.
  const storageKey = Symbol.for(`attribute ${attribute.name}`);
  return {
    configurable: true,
    get(this: Base & PlainRecord) {
      if (Object.hasOwn(this, storageKey)) return this[storageKey];
      const value = defaultOf(attribute, this) ?? undefined;
      // `Reflect.set` does not throw on a frozen record, which then computes its default at each read.
      Reflect.set(this, storageKey, value);
      return value;
    },
    set(this: PlainRecord, value: unknown) {
      this[storageKey] = value;
    },
  };
}

function defaultOf({ name, default: fallback, defaultFrom }: Attribute, record: Base): unknown {
  const source = defaultFrom ?? (typeof fallback === "symbol" ? symbolName(fallback) : undefined);
  if (source === undefined) return typeof fallback === "function" ? fallback.call(record, record) : fallback;
  // If the source is the attribute's own name, reading it from the record would recurse, so only the tick is read.
  for (const owner of source === name ? [record.tick] : [record, record.tick]) {
    if (isNil(owner) || !(source in Object(owner))) continue;
    const member = (owner as PlainRecord)[source];
    return typeof member === "function" ? member.call(owner) : member;
  }
  return defaultFrom ?? fallback;
}
