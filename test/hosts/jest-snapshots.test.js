// Jest writes an inline snapshot into the test file, which must keep all that it said.
import { expect, test } from "vitest";
import { Project } from "../support/project.js";

const source = (first, second) => `using Refinements.String;

test("text", () => {
  expect(" a  b ".squish()).toMatchInlineSnapshot(${first});
  expect(() => {
    using Refinements.Array, Refinements.Hash;
    throw new Error(["; using A;", 1].excluding(1).join());
  }).toThrowErrorMatchingInlineSnapshot(${second});
});
`;
// Without Prettier, Jest indents the call that it prints from the margin.
const unindented = (text) => text.replace(/^ +/gm, "");
const OWN = { transform: { "\\.[jt]sx?$": "ts-refinements/jest" } };
const BABEL = { "babel.config.json": { plugins: ["ts-refinements/babel"] } };

test.concurrent.for([
  ["the Jest entry", OWN, {}],
  ["the Babel plugin", {}, BABEL],
  ["both", OWN, BABEL],
  [
    "the Jest entry and Prettier",
    { ...OWN, prettierPath: "prettier" },
    { ".prettierrc": { plugins: ["ts-refinements/prettier"] } },
  ],
])("under %s", async ([, config, files]) => {
  const jest = { cacheDirectory: "<rootDir>/node_modules/.cache", watchman: false, prettierPath: null, ...config };
  const project = new Project({ "package.json": { jest }, "text.test.js": source("", '`"old"`'), ...files }, [
    "jest",
    "prettier",
  ]);
  const { status, stderr } = await project.node(["node_modules/jest/bin/jest.js", "--ci=false", "--updateSnapshot"]);
  expect(status, stderr).toBe(0);
  expect(unindented(project.read("text.test.js"))).toBe(unindented(source('`"a b"`', '`"; using A;"`')));
});
