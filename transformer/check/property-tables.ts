// Completion asks the same few types about hundreds of names, and each question to TypeScript 7 is a message to another
// process. So it reads all the properties of a type at once.
import type { Checker, Type, Types, TypeSymbol } from "./checker.js";

/** The same types, with a checker that answers from those tables. */
export function withPropertyTables(types: Types): Types {
  const { checker } = types;
  const tables = new Map<Type, Map<string, TypeSymbol>>();
  const quick: Partial<Checker> = {
    getPropertyOfType(type, name) {
      // The list of a type's properties leaves out those that every object or function has.
      if (name in Function.prototype || name === "prototype") return checker.getPropertyOfType(type, name);
      if (!tables.has(type))
        tables.set(type, new Map(checker.getPropertiesOfType(type).map((each) => [each.name, each])));
      return tables.get(type)!.get(name);
    },
  };
  const get = (_: Checker, name: keyof Checker): unknown => quick[name] ?? checker[name].bind(checker);
  return { ...types, checker: new Proxy({} as Checker, { get }) };
}
