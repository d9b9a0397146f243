// Programs that call refined members, each with a twin in which the same members are declared globally.
import fc from "fast-check";

/** Both preludes export these, so that the programs' texts differ in their first line alone. */
const SHARED = `
export interface User { id: number; name: string; nick?: string; tags: string[]; friend?: User }
export declare function isString(value: unknown): value is string;
export declare function assertDefined<T>(value: T): asserts value is NonNullable<T>;
export declare function find(): User | undefined;
export type Figure = { kind: "dot" } | { kind: "label"; text: string };
`;

export const REFINED = {
  header: 'import { assertDefined, Box, type Figure, find, isString, Kit, type User } from "./kit.js"; using Kit;',
  kit: `import { refine, refinement } from "ts-refinements";
${SHARED}
export class Box<T> { constructor(readonly value: T) {} }
const loud = (text: string) => text + "!";
const tiled = (text: string, times: number) => [text.repeat(times)];
const isNo = (text: string): text is "no" => text === "no";
const abort = (text: string): never => { throw new Error(text); };
const persist = async (text: string) => void text;
const third = <T,>(items: readonly T[]): T | undefined => items[2];
const through = <T, U>(items: readonly T[], see: (item: T) => U) => items.map(see);
export const Kit = refinement(
  refine.functions(String, { loud, tiled, isNo, abort, persist }),
  refine.functions(Array, { third, through }),
  refine(String, {
    shout() { return this + "!"; },
    repeated(times: number) { return [this.repeat(times)]; },
    orNothing(): string | undefined { return this || undefined; },
    mode(): "a" | "b" { return "a"; },
    isYes(): this is "yes" { return this === "yes"; },
    fail(): never { throw new Error(this); },
    check(condition: unknown): asserts condition { void condition; },
    async store() {},
    /** @deprecated */
    old() { return this; },
    size() { return this.length; },
    get initial(): string | undefined { return this[0]; },
  }),
  refine(Array, {
    second<T>(this: readonly T[]): T | undefined { return this[1]; },
    each<T, U>(this: readonly T[], see: (item: T) => U) { return this.map(see); },
    isFilled<T>(this: readonly T[]): this is [T, ...T[]] { return this.length > 0; },
    size() { return this.length; },
    get head() { return this.at(0); },
  }),
  refine(Box, { get content() { return this.value; } }),
  refine(Object, {
    isText(): this is string { return typeof this === "string"; },
    assertText(): asserts this is string {},
  }),
);
`,
};

export const NATIVE = {
  header: 'import { assertDefined, Box, type Figure, find, isString, type User } from "./kit.js";',
  kit: `${SHARED}
export class Box<T> { constructor(readonly value: T) {} get content() { return this.value; } }
declare global {
  interface String {
    loud(): string;
    tiled(times: number): string[];
    isNo(): this is "no";
    abort(): never;
    persist(): Promise<undefined>;
    shout(): string;
    repeated(times: number): string[];
    orNothing(): string | undefined;
    mode(): "a" | "b";
    isYes(): this is "yes";
    fail(): never;
    check(condition: unknown): asserts condition;
    store(): Promise<void>;
    /** @deprecated */
    old(): string;
    size(): number;
    readonly initial: string | undefined;
  }
  interface Array<T> {
    third(): T | undefined;
    through<U>(see: (item: T) => U): U[];
    second(): T | undefined;
    each<U>(see: (item: T) => U): U[];
    isFilled(): this is [T, ...T[]];
    size(): number;
    readonly head: T | undefined;
  }
  interface Object { isText(): this is string; assertText(): asserts this is string }
}
`,
};

const PARAMETERS =
  `<S extends string, L extends number[]>(text: string, maybe: string | undefined, user: User | undefined,
  sure: User, words: string[], rows: string[][], box: Box<string | undefined>, either: string | number,
  figures: Figure[], mixed: S | number[], other: L | string)`.replace(/\s+/g, " ");

const one = (...choices) => fc.oneof(...choices.map((each) => (typeof each === "string" ? fc.constant(each) : each)));
const code = (parts, ...holes) => fc.tuple(...holes).map((texts) => String.raw({ raw: parts }, ...texts));

const dot = one(".", ".", "?.", "?.", "!.");
const { string, list } = fc.letrec((tie) => ({
  string: fc.oneof(
    { maxDepth: 3, depthSize: "small" },
    one("text", "maybe", "user?.name", "user?.nick", "sure.nick", "user?.friend?.name", "find()?.name", "words[0]"),
    code`${tie("string")}${dot}${one("shout()", "loud()", "orNothing()", "initial", "trim()", "mode()", "old()")}`,
    code`${tie("list")}${dot}${one("second()", "third()", "head", "join()")}`,
    one("box.content", "text.initial", "words.head", "sure.name.initial", "user?.name.initial", "rows.head?.head"),
  ),
  list: fc.oneof(
    { maxDepth: 3, depthSize: "small" },
    one("words", "user?.tags", "sure.tags", "rows.head"),
    code`${tie("string")}${dot}${one("repeated", "tiled")}(${one("2", "user.id", "maybe.length", '"2"')})`,
    code`${tie("list")}${dot}${one("each", "through")}((word) => ${one("word.shout()", "word.initial ?? word")})`,
  ),
}));

const OTHER_TESTS = ["either.isText()", "!either.isText()", "words.isFilled()", "user?.tags.isFilled()"];
const testOf = (value) =>
  one(
    value,
    `!${value}`,
    code`${one(value)} ${one("===", "!==", "==", "!=")} ${one('"a"', "undefined", "null", "text")}`,
    code`typeof ${one(value)} ${one("===", "!==")} ${one('"string"', '"undefined"')}`,
    `isString(${value})`,
    code`${one(value)}${dot}${one("isYes", "isNo")}()`,
    ...OTHER_TESTS,
  );
/** Each fails to check unless something is narrowed, and says by its error what the type is. */
const useOf = (value) =>
  one(
    code`const seen: ${one("string", "string", '"yes"', "number", "undefined")} = ${one(value)};`,
    `${value}.length;`,
    one("user.id;", "user.friend.id;", "maybe.length;", "sure.nick.length;", "either.length;", "either.toFixed();"),
    one("const pair: [string, ...string[]] = words;", "user.name.initial.length;"),
  );

/** The limits that docs/guarantees.md gives for the narrowing of accessors. */
const ACCESSOR_WITHIN_CHAIN = /\?\..*(initial|head|nick)[.?!]/;
const ACCESSOR_AFTER_CHAIN = /\?\..*(initial|head)$/;

/** An asserted `user?.nick.isYes()` narrows `user` too, which is right and more than TypeScript does. */
const NARROWS_ROOT = /\(user\?\.[\w?!.]*\.is\w+\(\)\); .*(?:user\.|= user)/;

/** TypeScript overlooks an assignment to the root of a reference that has a `!` in it. A refined getter's narrowing ends there. */
const OVERLOOKED_ASSIGNMENT = /^(?=.*!\..*(?:initial|head)).*\b(?:text|words|sure|user) = (?!\w+\.)/;

const statement = string.chain((value) => {
  const isPlain = !ACCESSOR_AFTER_CHAIN.test(value);
  const use = useOf(value).filter((line) => isPlain || !line.startsWith("const seen: undefined"));
  const [test, self] = [testOf(value), one(value)];
  if (ACCESSOR_WITHIN_CHAIN.test(value)) return use;
  return one(
    code`if (${test}) { ${use} } else { ${use} }`,
    // A getter that has become `undefined` by one test may become `never` by the next.
    code`if (${test} ${one("&&", "||")} ${isPlain ? test : one(...OTHER_TESTS)}) return; ${use}`,
    code`if (${test}) { ${one("text = words[1];", "words = [];", "sure = user!;", "user = find();")} ${use} }`,
    code`while (${test}) { ${use} ${one("", "text = words[1];", "words = [];")} }`,
    isPlain ? code`switch (${self}) { case "a": { ${use} break; } default: { ${use} } }` : use,
    code`const both: number | undefined | "" = ${self} && ${self}.length;`,
    code`assertDefined(${self}); ${use}`,
    isPlain ? code`text.check(${test}); ${use}`.filter((line) => !NARROWS_ROOT.test(line)) : use,
    code`if (${test}) text.${one("fail", "abort")}(); ${use}`,
    code`either.assertText(); ${use}`,
    code`if (figures.head${dot}kind ${one("===", "!==")} "label") figures.head.text; else figures.head.text;`,
    code`for (const word of words) { if (${test}) ${one("continue", "break")}; ${use} ${one("", "words = [word];")} }`,
    code`const count: ${one("number", "string")} = ${one("mixed", "other")}.size();`,
    code`const items: ${one("string[]", "number[]")} = ${list};`,
    code`${one("", "await ", "void ")}${self}${dot}${one("store", "persist", "shout")}();`,
  );
});

/** Functions whose body is one line. */
export function twinFunctions(settings) {
  return fc
    .sample(
      statement.filter((line) => !OVERLOOKED_ASSIGNMENT.test(line)),
      settings,
    )
    .map((body, index) => `export async function f${index}${PARAMETERS} {\n  ${body}\n}`);
}

const FUNCTIONS_PER_FILE = 600;

export function twinFiles({ header, kit }, functions) {
  const files = { "src/kit.ts": kit };
  for (let from = 0; from < functions.length; from += FUNCTIONS_PER_FILE) {
    files[`src/main${from || ""}.ts`] = [header, ...functions.slice(from, from + FUNCTIONS_PER_FILE), ""].join("\n");
  }
  return files;
}
