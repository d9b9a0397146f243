// A small project as a function of some choices. Changing one choice is an edit, which may reach files far away.
import { tsconfig } from "../support/typescript.js";

/** The values of each choice. A project begins with the first of each. */
export const CHOICES = {
  member: ["", "trim() { return 7; },", "size() { return this.length; },"],
  barrel: ["kit", "other-kit"],
  farType: ["string", "Money", "number[]"],
  body: ["", "\n\nvoid 'moved down';", "const wrong: number = ''; void wrong;"],
  global: [undefined, "string", "Money"],
  augmentation: ["", "shout(): 'own';"],
  nearerFile: [false, true],
  helper: [true, false],
  constEnum: [undefined, 1, 2],
  json: ['""', "[]"],
  installedMember: ["twice", "thrice"],
  usesRefinements: [true, false],
  noUnusedLocals: [false, true],
  moduleType: ["module", "commonjs"],
  release: [1, 2],
  /** These keep all other errors from being reported, so each lasts for one step only. */
  fault: ["", "let = ;", "using Missing;"],
};

const kit = (members) => `import { refine, refinement } from "ts-refinements";
import { Money } from "./money.js";
export const Kit = refinement(
  refine(String, { shout() { return this.toUpperCase(); }, ${members} }),
  refine(Money, { "+"(other: Money) { return other; }, shout() { return this.cents; } }),
);
`;
const USING = 'import { Kit } from "./barrel.js";\nusing Kit;\n';

/** @returns the text of each file, which is `undefined` for one that is absent */
export function filesFor(choices) {
  const { member, barrel, farType, body, global, augmentation, constEnum, installedMember, noUnusedLocals } = choices;
  const options = { incremental: true, declaration: true, sourceMap: true, lib: ["es2020"], noUnusedLocals };
  return {
    "package.json": JSON.stringify({ name: "project", type: choices.moduleType }),
    "tsconfig.json": JSON.stringify(tsconfig({ ...options, resolveJsonModule: true })),
    "node_modules/numbers/package.json": `{ "name": "numbers", "type": "commonjs", "version": "1.0.0-${installedMember}" }`,
    "node_modules/numbers/index.d.ts": "export const Numbers: any;",
    "node_modules/numbers/index.js": `const { refine } = require("ts-refinements");
      exports.Numbers = refine(Number, { ${installedMember}() { return 1; } });`,

    "src/money.ts": `export class Money { cents = 0; }
      ${augmentation && `declare module "./money.js" { interface Money { ${augmentation} } }`}`,
    "src/kit.ts": kit(member),
    "src/other-kit.ts": kit("toLowerCase() { return 0; }"),
    "src/barrel.ts": `export { Kit } from "./${barrel}.js";`,

    "src/first.ts": `${USING}import { Money } from "./money.js";
      export const zero = new Money();
      export function check(text: string): void { ${body}\n text.shout(); }
      export function first(wanted: number): ${farType} { return wanted as never; }
      ${choices.fault}`,
    "src/second.ts": 'import { first } from "./first.js";\nexport const second = () => first(0);',
    "src/third.ts": `${choices.usesRefinements ? USING : ""}import { second } from "./second.js";
      export const third = [second()];
      export const trimmed = " ".trim();`,
    "src/far.ts": `${USING}import { third } from "./third.js";
      export const loud = third[0].shout();
      export const sum = third[0] + third[0];`,
    "src/members.ts": `${USING}export const all = [" a".trim(), "A".toLowerCase(), "a".size()] as const;`,
    "src/related.ts": 'import { first } from "./first.js";\nfirst();',

    "src/global.d.ts": global && `declare const outer: ${global === "Money" ? 'import("./money.js").Money' : global};`,
    "src/uses-global.ts": `${USING}export const shouted = outer.shout();`,
    "src/place.ts": choices.nearerFile ? 'export { zero as place } from "./first.js";' : undefined,
    "src/place.d.ts": "export declare const place: string;",
    "src/uses-place.ts": `${USING}import { place } from "./place.js";\nexport const placed = place.shout();`,
    "src/helper.ts": choices.helper ? 'export const help = "";' : undefined,
    "src/uses-helper.ts": `${USING}import { help } from "./helper.js";\nexport const helped = help.shout();`,
    "src/level.ts": constEnum ? `export const enum Level { size = ${constEnum} }` : "export enum Level { size }",
    "src/uses-level.ts": `${USING}import { Level } from "./level.js";\nexport const level: number = Level.size;`,
    "src/data.json": `{ "value": ${choices.json} }`,
    "src/uses-json.cts": `import data = require("./data.json");\nusing Refinements.String;\ndata.value.squish();`,
    "src/uses-installed.ts": 'import { Numbers } from "numbers";\nusing Numbers;\nexport const two = (1).twice();',
  };
}
