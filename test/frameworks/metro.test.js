// Expo, and Metro as React Native runs it.
import { readdirSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { afterWriting } from "../support/edits.js";
import { blocks } from "../support/setup-page.js";
import { App, TOOLS } from "./support/app.js";
import { expectMapped, freePort } from "./support/page.js";
import { SEEN, SEEN_WITH_BOTH, SEEN_WITH_TRIM, WITH_BOTH, WITH_TRIM } from "./support/text.js";

const MAIN = `import { Refinements } from "ts-refinements";
import { Text } from "./text";
using Text, Refinements.String, Refinements.Object;
const find = (text?: string) => text;
console.log("seen", ${SEEN}, find("red fox")?.titleize(), Math.sign(Date.now()));
`;

/** The packages are outside the project's folder, and the cache is the project's own. */
const LOCAL = `config.watchFolders = [${JSON.stringify(TOOLS)}, require("node:path").join(require.resolve("ts-refinements/package.json"), "..")];
config.cacheStores = [new (require("metro-cache").FileStore)({ root: __dirname + "/.cache" })];
config.resolver.useWatchman = false;`;

function create(dependencies, scripts, metroConfig) {
  return new App({
    "package.json": {
      name: "app",
      main: "index.js",
      scripts,
      dependencies: { ...dependencies, "ts-refinements": "*" },
    },
    "metro.config.js": metroConfig.replace("\nmodule.exports", `\n${LOCAL}\nmodule.exports`),
    "index.js": 'import "./main";',
    "main.ts": MAIN,
    "text.ts": WITH_TRIM,
  });
}

const EXPO = { expo: "*", react: "*", "react-dom": "*", "react-native": "*", "react-native-web": "*" };
const CONFIG = 'const config = require("expo/metro-config").getDefaultConfig(__dirname);\nmodule.exports = config;\n';

function seenIn(bundle) {
  const printed = [];
  const console = { ...globalThis.console, log: (...values) => printed.push(values.join(" ")) };
  runInNewContext(bundle, { console, setTimeout, clearTimeout });
  return printed.find((line) => line.startsWith("seen"));
}

const seen = (text) => `seen ${text} Red Fox 1`;

test("after init, an export of Expo runs and has a map, and its cache follows a refinement", async () => {
  const app = create(EXPO, { build: "expo export --platform web --source-maps --no-minify" }, CONFIG);
  await app.succeeds("ts-refinements init");
  const build = async () => {
    await app.succeeds("npm run build");
    const folder = "dist/_expo/static/js/web";
    const name = readdirSync(app.path(folder)).find((file) => file.endsWith(".js"));
    return [app.read(`${folder}/${name}`), app.read(`${folder}/${name}.map`)];
  };

  const [bundle, map] = await build();
  expect(seenIn(bundle)).toBe(seen(SEEN_WITH_TRIM));
  expectMapped(bundle, map, MAIN, ["Math.sign(Date"]);
  app.write({ "text.ts": WITH_BOTH });
  expect(seenIn((await build())[0])).toBe(seen(SEEN_WITH_BOTH));
});

test("Metro's server follows a refinement, and allows the Babel plugin too", async () => {
  const app = create(EXPO, {}, blocks["metro.config.js"]);
  app.write({
    "babel.config.js": 'module.exports = { presets: ["babel-preset-expo"], plugins: ["ts-refinements/babel"] };',
  });
  const port = await freePort();
  const output = app.start(`expo start --localhost --port ${port}`, { env: { CI: undefined } });
  await expect.poll(output, { timeout: 120_000 }).toContain(`:${port}`);
  const bundleOf = async () =>
    (await fetch(`http://localhost:${port}/index.bundle?platform=web&dev=false&minify=false`)).text();

  expect(seenIn(await bundleOf())).toBe(seen(SEEN_WITH_TRIM));
  await afterWriting(app, { "text.ts": WITH_BOTH }, async () =>
    expect(seenIn(await bundleOf())).toBe(seen(SEEN_WITH_BOTH)),
  );
});

test("Metro alone, as under React Native, takes the file of the platform", async () => {
  const config = `const config = { resolver: {}, transformer: { babelTransformerPath: require.resolve("@react-native/metro-babel-transformer") } };
module.exports = config;`;
  const app = create({}, { build: "metro build index.js --platform ios --out out.js" }, config);
  app.write({ "text.ios.ts": WITH_BOTH });
  await app.succeeds("ts-refinements init");
  await app.succeeds("npm run build");
  expect(seenIn(app.read("out.js"))).toBe(seen(SEEN_WITH_BOTH));
});
