// The files that both servers are tested on.
import { onTestFinished } from "vitest";

export const SHOUT = `import { refine } from "ts-refinements";

export const Shout = refine(String, {
  /** Says it loudly. */
  shout(times: number, mark = "!") { return this.toUpperCase() + mark.repeat(times); },
  /** The first letter. */
  get initial() { return this.shout(0).charAt(0); },
});
export const unused = 1;
`;
export const HEAD = 'import { Shout } from "./shout.js";\nusing Shout;\n';
export const OTHER = `${HEAD}export const other = (text?: string) => text?.shout(2);\n`;
export const MAIN = "src/main.ts";

/** Refinements that no other file activates. */
export const KIT = `import { refine, refinement } from "ts-refinements";
export class Money { constructor(readonly cents: number) {} }
export const Shout = refine(String, { shout() { return this + "!"; }, squish() { return this.trim(); }, get initial() { return this[0]; } });
export const Halves = refine(Number, { half() { return this / 2; } });
export const Lists = refine(Array, {
  second<T>(this: readonly T[]): T | undefined { return this[1]; },
  pop2<T>(this: T[]) { return this.splice(-2); },
});
export const Totals = refine.functions(Array, { total: (items: readonly number[]) => items.length });
const Adding = refinement(
  refine(Money, { "+"(other: Money) { return new Money(this.cents + other.cents); }, "[]"(_: number) { return 1; } }),
  refine.pair(Money, Number, { "-"(cents) { return new Money(this.cents - cents); } }),
);
export { Adding as Sums };
export const Scaled = refine.right(Money, { "*"(factor: number) { return new Money(factor * this.cents); } });
`;

export const PATHS = `import { refine } from "ts-refinements";
export const Paths = refine(URL, {
  /** Goes down. */
  "/"(part: string) { return new URL(part, this); },
  /** Compares. */
  "=="(other: URL) { return this.href === other.href; },
  /** Goes up. */
  "-@"() { return new URL("..", this); },
  /** Reads the query. */
  "[]"(key: string) { return this.searchParams.get(key); },
});
`.replace(
  "export",
  "declare class URL { constructor(to: string, from?: URL); href: string; searchParams: Map<string, string> }\nexport { URL };\nexport",
);
export const PATHS_HEAD = 'import { Paths, URL } from "./paths.js";\nusing Paths;\nlet url = new URL("a");\n';
/** A use, the documentation of its member, and that member's line. */
export const OPERATORS = [
  ['url ‸/ "b";', "Goes down.", 6],
  ['url ‸/= "b";', "Goes down.", 6],
  ["url !‸= url;", "Compares.", 8],
  ["‸-url;", "Goes up.", 10],
  ['url‸["b"];', "Reads the query.", 12],
];

export const COMPLETION_PLACES = [
  ["at the end of the file", '"a".‸'],
  ["above a declaration", '"a".‸\nconst next = 1;'],
  ["above a call", '"a".‸\nString(1);'],
  ["in parentheses", 'String("a".shout(1).‸);'],
  ["in an open call", 'String("a".‸\nconst next = 1;'],
  ["after ?.", "declare const text: string | undefined;\ntext?.‸;"],
  ["in half a name", '"a".sh‸;'],
  ["in a whole name", '"a".sh‸out(1);'],
  ["in a callback", '["a"].map((word) => word.initial.‸);'],
  ["in a declaration", "const loud = 'a'.shout(1).‸\nconst next = 1;"],
];

export const UNFINISHED_LINES = [
  '"a".shout(1).',
  "const a = ",
  '"a".shout(1, ',
  "String(",
  'const a = "unclosed',
  "[1].map((n) => n +",
];

/** Before and after the quick fix. */
export const MISSING_USINGS = [
  ['export const a = " a".squish();\n', 'using Refinements.String;\nexport const a = " a".squish();\n'],
  ['import { Shout } from "./shout.js";\n"a".shout(1);\n', `${HEAD}"a".shout(1);\n`],
  ['"a".shout(1);\n', `${HEAD}"a".shout(1);\n`],
  [`${SHOUT}"a".shout(1);\n`, `${SHOUT.replace("});", "});\nusing Shout;")}"a".shout(1);\n`],
  [
    'import { using as use } from "ts-refinements";\nimport { Shout } from "./shout.js";\nuse(Shout);\n"a".squish();\n',
    'import { using as use, Refinements } from "ts-refinements";\nimport { Shout } from "./shout.js";\nuse(Refinements.String);\nuse(Shout);\n"a".squish();\n',
  ],
];

const SQUISH = 'export const a = " a".squish();\n';
const CALL_FORM = `import { Refinements, using } from "ts-refinements";\nusing(Refinements.String);\n${SQUISH}`;
const WITH_PRETTIER = { type: "module", devDependencies: { prettier: "*" } };
/** The files of a project's tools, and a source before and after the quick fix. */
export const FORMS_FOR_TOOLS = [
  ["Biome", { "biome.json": {} }, SQUISH, CALL_FORM],
  ["oxlint", { "package.json": { type: "module", devDependencies: { oxlint: "*" } } }, SQUISH, CALL_FORM],
  ["a Prettier that is not set up", { "package.json": WITH_PRETTIER }, SQUISH, CALL_FORM],
  [
    "a Prettier that is",
    { "package.json": { ...WITH_PRETTIER, prettier: { plugins: ["ts-refinements/prettier"] } } },
    SQUISH,
    `using Refinements.String;\n${SQUISH}`,
  ],
];

/** Gives a project some more files until the test ends. */
export function addTools(project, files) {
  const manifest = project.read("package.json");
  project.write(files);
  onTestFinished(() => {
    for (const name of Object.keys(files)) project.remove(name);
    project.write({ "package.json": manifest });
  });
}

export const UNFORMATTED = `using Refinements.Array
export class Page {
using Refinements.String,  Refinements.Hash;
  title=" a ";
heading() {
return this.title.squish( );
}
}
`;
export const FORMATTED = `using Refinements.Array
export class Page {
    using Refinements.String,  Refinements.Hash;
    title = " a ";
    heading() {
        return this.title.squish();
    }
}
`;
