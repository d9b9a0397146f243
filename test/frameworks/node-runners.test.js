import { delimiter, dirname } from "node:path";
import { describe, expect, test } from "vitest";
import { findNode } from "../../scripts/nodes.js";
import { afterWriting, EDITS, FILES as CHANGING, SEEN_AT_FIRST } from "../support/edits.js";
import { App } from "./support/app.js";

const REGISTER = "ts-refinements/register";
const check = (imports) => `import assert from "node:assert";\n${imports}\nimport { title } from "./title.ts";
using Refinements.String;
it("titles", () => assert.equal(title("red fox").down(), "red Fox"));`;
const FILES = {
  "title.ts": "using Refinements.String;\nexport const title = (text: string): string => text.titleize();\n",
  "main.ts": 'import { title } from "./title.ts";\nconsole.log(title("red fox"));\n',
  "node.test.ts": check('import { it } from "node:test";'),
  "mocha.spec.ts": check(""),
};

describe.each([20, 22, 24].flatMap((major) => ["module", "commonjs"].map((type) => [major, type])))(
  "Node %i, in a package of type %s",
  (major, type) => {
    const node = findNode(major);
    test.skipIf(!node).each([
      [`node --import ${REGISTER} main.ts`, "Red Fox"],
      [`node --import ${REGISTER} --test node.test.ts`, "pass 1"],
      [`node --import tsx --import ${REGISTER} --test node.test.ts`, "pass 1"],
      [`tsx --import ${REGISTER} main.ts`, "Red Fox"],
      [`mocha --require ${REGISTER} mocha.spec.ts`, "1 passing"],
      [`mocha --require tsx --require ${REGISTER} mocha.spec.ts`, "1 passing"],
    ])("%s", async (command, printed) => {
      const app = new App({ "package.json": { type }, ...FILES });
      // Mocha looks for a module from its own folder, which here is not inside the project.
      const env = { PATH: dirname(node) + delimiter + app.env.PATH, NODE_PATH: app.path("node_modules") };
      expect(await app.succeeds(command, { env })).toContain(printed);
    });
  },
);

const TSX_WATCH = `tsx watch --import=${REGISTER} --clear-screen=false`;

test.each(
  [
    [`node --import ${REGISTER} --watch --watch-preserve-output`, 24, "module"],
    [TSX_WATCH, 20, "module"],
    [TSX_WATCH, 24, "module"],
    [TSX_WATCH, 24, "commonjs"],
  ].filter(([, major]) => findNode(major)),
)("%s on Node %i, in type %s, follows a refinement and its user", async (command, major, type) => {
  const app = new App({
    ...CHANGING,
    "package.json": { type },
    "start.ts": 'import "./main.js";\nimport "./typed.ts";',
    "typed.ts": "",
  });
  const env = { PATH: dirname(findNode(major)) + delimiter + app.env.PATH };
  const output = app.start(`${command} start.ts`, { env });
  const shows = (seen) => () =>
    expect(
      output()
        .match(/^(?:trim|a|A)\b.*/gm)
        ?.at(-1),
    ).toBe(seen);
  await afterWriting(app, {}, shows(SEEN_AT_FIRST));
  await afterWriting(app, EDITS[0].files, shows(EDITS[0].seen));
  await afterWriting(app, { "typed.ts": 'using Refinements.String;\nconsole.log("a".up());' }, shows("A"));
});
