// The wording of the errors that refinements have a part in.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { KIT } from "../editor/sources.js";
import { ROOT } from "../support/project.js";
import { diagnosticsIn, TypeScriptProject, TYPESCRIPTS } from "../support/typescript.js";

const HEAD = `import { refine } from "ts-refinements";
import { Money, Scaled, Shout, Sums } from "./kit.js";
declare const text: string, price: Money, line: { tax?: Money }, none: Money | null, names: readonly string[];
const Cents = refine.right(Money, { "+"(cents: number) { return new Money(cents + this.cents); } });
const Gaps = refine.pair(Date, Date, { "+"(other) { return [this, other]; } });`;

/** A function's body, and the code and the end of its one message. */
const CASES = [
  ["using Shout; text.shuot();", 2551, "Property 'shuot' does not exist on type 'string'. Did you mean 'shout'?"],
  ["using Shout; text.inital;", 2551, "Did you mean 'initial'?"],
  ["using Refinements.String; text.lenght;", 2551, "Did you mean 'length'?"],
  ["using Shout; [text].map(text.shout);", 2339, "Write `text.shout()`, or `() => text.shout()` to pass it on."],
  ["using Shout; const { initial } = text;", 2339, "which destructuring does not see. Write `value.initial`."],
  ["using Shout; const { shout: loud } = text;", 2339, "Write `value.shout()`."],
  ["text.initial;", 2339, "It is a refined accessor: add `using Shout;` above this line."],
  ["text.squish();", 2339, "add `using Shout;` or `using Refinements.String;` above this line."],
  ["(1).half();", 2339, 'add `using Halves;` from "./kit.js" above this line.'],
  ["price + price;", 2365, "It is a refined operator: add `using Sums;` above this line."],
  // No `using` would make these pass.
  ["text.shout;", 2339, "on type 'string'."],
  ["text.half();", 2339, "on type 'string'."],
  ['names.push("a");', 2339, "on type 'readonly string[]'."],
  ["names.total();", 2339, "on type 'readonly string[]'."],
  ["names.pop2();", 2339, "on type 'readonly string[]'."],
  ["using Sums; line.tax + price;", 18048, "'line.tax' is possibly 'undefined'."],
  ["using Sums, Cents; line.tax + price;", 18048, "'line.tax' is possibly 'undefined'."],
  ["using Sums; price + line.tax;", 18048, "'line.tax' is possibly 'undefined'."],
  ["using Sums; price + none;", 18047, "'none' is possibly 'null'."],
  ["using Gaps; (end?: Date) => new Date() + end;", 18048, "'end' is possibly 'undefined'."],
  ["using Scaled; line.tax?.cents * price;", 18048, "'line.tax.cents' is possibly 'undefined'."],
];

async function check(files, version, command = "check") {
  const { stdout, stderr } = await new TypeScriptProject(files, TYPESCRIPTS[version]).run(command);
  expect(stderr).toBe("");
  return diagnosticsIn(stdout);
}

describe.each([
  ["check", "5.9"],
  ["check", "6.0"],
  ["check", "7"],
  ["tsc", "5.9"],
  ["tsc", "6.0"],
])("%s on TypeScript %s", (command, version) => {
  test("a message is that of a native member, or says what to write", async () => {
    const main = [HEAD, ...CASES.map(([body], index) => `export function f${index}() { ${body} }`)].join("\n");
    const found = await check({ "src/kit.ts": KIT, "src/main.ts": main }, version, command);
    const first = HEAD.split("\n").length + 1;
    const shown = found.map(({ line, code, message }) => {
      const [body, , ending] = CASES[line - first];
      return [body, code, message.endsWith(ending) ? ending : message];
    });
    expect(shown).toEqual(CASES);
  });
});

test("a hint names a namespace of the library exactly where its member takes the receiver", async () => {
  const RECEIVERS = [
    "number[]",
    "readonly number[]",
    "string[]",
    "readonly string[]",
    "ReadonlyMap<string, 1>",
    "{ a: 1 }",
  ];
  const members = libraryMembers().filter(([namespace]) =>
    /Array|Hash|Series|Statistics|ActiveSupport/.test(namespace),
  );
  const sites = members.flatMap(([namespace, name]) => RECEIVERS.map((type) => ({ namespace, name, type })));

  // The arguments are of type `never`, so a call fails at every count of them only for its receiver.
  const COUNTS = [0, 1, 2, 3];
  const call = ({ name }, count) => `x.${name}(${Array(count).fill("0 as never")});`;
  const files = {
    "src/without.ts": sites
      .map((site, index) => `export function f${index}(x: ${site.type}) { ${call(site, 0)} }`)
      .join("\n"),
    "src/with.ts": sites
      .flatMap((site, index) =>
        COUNTS.map(
          (count) =>
            `export function f${index}_${count}(x: ${site.type}) { using Refinements.${site.namespace}; ${call(site, count)} }`,
        ),
      )
      .join("\n"),
  };
  const found = await check(files, "7");
  const messages = new Map(found.map(({ file, line, code, message }) => [`${file} ${line}`, `${code} ${message}`]));
  const wrong = sites.filter(({ namespace }, index) => {
    const message = messages.get(`src/without.ts ${index + 1}`) ?? "";
    const passes = COUNTS.some((count) => !messages.has(`src/with.ts ${index * COUNTS.length + count + 1}`));
    return /^(?:2339|2551) /.test(message) && message.includes(`Refinements.${namespace};`) !== passes;
  });
  expect(sites.length).toBeGreaterThan(500);
  expect(wrong.map(({ namespace, name, type }) => `${namespace}.${name} on ${type}`)).toEqual([]);
});

/** Each method of the library that has a name, with its namespace, as its reference pages list them. */
function libraryMembers() {
  return readdirSync(join(ROOT, "docs/library")).flatMap((page) => {
    const text = readFileSync(join(ROOT, "docs/library", page), "utf8");
    const [, namespace] = /^# Refinements\.(\w+)/m.exec(text) ?? [];
    return namespace ? [...text.matchAll(/^#+ `?(\w+)`?$/gm)].map(([, name]) => [namespace, name]) : [];
  });
}
