import { expect, test } from "vitest";
import { App } from "./support/app.js";

const FILES = {
  "src/title.ts": "using Refinements.String;\nexport const title = (text: string): string => text.titleize();\n",
  "src/main.ts": 'import { title } from "./title.ts";\nconsole.log(title("red fox"));\n',
};

test.each([
  "tsx --import ts-refinements/register src/main.ts",
  "node --import tsx --import ts-refinements/register src/main.ts",
  "node --import ts-refinements/register --import tsx src/main.ts",
])("%s", async (command) => {
  expect(await new App(FILES).succeeds(command)).toBe("Red Fox\n");
});
