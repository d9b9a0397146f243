import { describe, expect, onTestFinished, test } from "vitest";
import { readLibrary, renderReference } from "../../scripts/library-reference.js";
import { examplesIn, readPages, STATED_RESULT } from "./examples.js";
import { freshDirectory, IMPORTS, load } from "./load.js";

const WRITTEN_BY_HAND = ["conventions.md"];
const topics = readLibrary();
const pages = readPages();

test("the reference is what `npm run docs` writes", () => {
  const generated = Object.entries(pages).filter(([file]) => !WRITTEN_BY_HAND.includes(file));
  expect(Object.fromEntries(generated)).toEqual(renderReference(topics));
});

test.each(topics.filter((topic) => topic.namespace))("each method of $title is documented", ({ members }) => {
  const incomplete = members.filter(({ comment }) => !(comment.text && comment.ruby && comment.example));
  expect(incomplete.map(({ names }) => names)).toEqual([]);
});

const pagesWithExamples = Object.entries(pages).filter(([, page]) => examplesIn(page).length > 0);

describe.each(pagesWithExamples)("the examples of %s", async (file, page) => {
  const examples = examplesIn(page);
  const functions = examples.map((example) => {
    const assertions = example.replace(STATED_RESULT, (_, call, throws, result) =>
      throws ? `expect(() => ${call}).toThrow(${result});` : `expect(${call}).toStrictEqual(${result});`,
    );
    return `() => {\n${assertions}\n}`;
  });
  const source = `${IMPORTS}\nimport { expect } from "vitest";\nexport const runs = [${functions.join(", ")}];`;
  const { runs } = await load(`${file}.ts`, source);

  test.each(examples.map((example, index) => [example.split("\n").at(-1), runs[index]]))("%s", (_, run) => {
    const previous = process.cwd();
    process.chdir(freshDirectory());
    onTestFinished(() => process.chdir(previous));
    expect.hasAssertions();
    run();
  });
});
