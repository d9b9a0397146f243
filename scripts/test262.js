// Runs test262's tests of expressions and statements as they are, and under the bystander, and lists those that differ.
// Usage: npm run test262 -- <a checkout of test262> [a part of a test's path]
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createContext, runInContext, Script } from "node:vm";
import { buildSync } from "esbuild";
import { transform } from "ts-refinements/compiler";
import { parse } from "yaml";
import { bystander } from "../test/support/bystander.js";

const [checkout, wanted = ""] = process.argv.slice(2);
if (!checkout) throw new Error("Give the path of a checkout of test262.");
const root = fileURLToPath(new URL("..", import.meta.url));

const BYSTANDER = join(root, "bystander.js");
const NAMES = "Bystander, PassArray, PassString";
const HEAD = `const { ${NAMES} } = require("./bystander.js"); using ${NAMES};\n`;
const DEFINITIONS = `import { refine } from "ts-refinements"; ${bystander()} export { ${NAMES} };`;

function compile(source, filename) {
  const readFile = (name) => (name === BYSTANDER ? DEFINITIONS : undefined);
  const resolve = (specifier) => (specifier === "./bystander.js" ? BYSTANDER : undefined);
  return transform(source, { filename, readFile, resolve, checksStaleness: false }).code;
}

// Each test has a realm of its own, into which the bystander is loaded first, as a program's imports are.
const contents = `${compile(DEFINITIONS, BYSTANDER)}
  import * as runtime from "ts-refinements/runtime";
  globalThis.require = (name) => (name === "./bystander.js" ? { ${NAMES} } : runtime);`;
const bundle = buildSync({ stdin: { contents, resolveDir: root }, bundle: true, write: false, format: "iife" });
const imports = new Script(`"use strict"; ${bundle.outputFiles[0].text}`);

const harness = new Map();
function harnessFile(name) {
  if (!harness.has(name)) harness.set(name, new Script(readFileSync(join(checkout, "harness", name), "utf8")));
  return harness.get(name);
}

function newRealm(print) {
  const context = createContext({ print }, { microtaskMode: "afterEvaluate" });
  const evalScript = (code) => runInContext(code, context);
  context.$262 = { global: evalScript("this"), evalScript, createRealm: () => newRealm(print).$262 };
  return context;
}

/** `"passes"`, or what went wrong. */
function outcome(before, getCode, { flags = [], includes = [], negative }) {
  let printed = "";
  try {
    const script = new Script(getCode());
    const context = newRealm((text) => (printed += text));
    const files = ["assert.js", "sta.js", ...(flags.includes("async") ? ["doneprintHandle.js"] : []), ...includes];
    for (const each of [...before, ...files.map(harnessFile)]) each.runInContext(context);
    script.runInContext(context, { timeout: 60_000 });
  } catch (error) {
    const name = error?.code === "syntax" ? "SyntaxError" : error?.constructor?.name;
    return negative && name === negative.type ? "passes" : `${name}: ${error?.message}`;
  }
  if (negative) return `no ${negative.type}`;
  return !flags.includes("async") || printed === "Test262:AsyncTestComplete" ? "passes" : printed || "never ends";
}

// Some tests leave a promise rejected on purpose.
process.on("unhandledRejection", () => {});

const names = ["expressions", "statements"]
  .flatMap((area) =>
    readdirSync(join(checkout, "test/language", area), { recursive: true }).map((name) => join(area, name)),
  )
  .filter((name) => name.endsWith(".js") && !name.includes("_FIXTURE") && name.includes(wanted));

/** These expect a `SyntaxError` of `using x;`, which here is a `using` statement with a bad operand. */
const DECLARED = /using.syntax.*without.*initializer/;

let [passing, changed, declared] = [0, 0, 0];
for (const name of names) {
  const source = readFileSync(join(checkout, "test/language", name), "utf8");
  const test = parse(/\/\*---([^]*?)---\*\//.exec(source)[1].replace(/\r\n?/g, "\n"));
  if (test.flags?.includes("module") || test.flags?.includes("raw")) continue;

  const directive = test.flags?.includes("onlyStrict") ? '"use strict"; ' : "";
  if (outcome([], () => directive + source, test) !== "passes") continue;
  passing++;
  const refined = outcome([imports], () => compile(directive + HEAD + source, join(root, "test.cjs")), test);
  if (refined.startsWith("CompileError") && DECLARED.test(name)) declared++;
  else if (refined !== "passes") console.log(`${++changed}. ${name}: ${refined.split("\n")[0]}`);
  // Lets the engine free the realms that are done with.
  await new Promise(setImmediate);
}
console.log(`Of ${passing} tests that pass as they are, ${declared} differ as declared, and ${changed} otherwise.`);
process.exitCode = changed > 0 ? 1 : 0;
