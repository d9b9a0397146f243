// Playwright Test compiles tests with a Babel of its own, which takes no plugin. It is given each file compiled, so the key
// of its cache follows the refinements too. This file is CommonJS and loads little, because `exec` preloads it.
/* eslint-disable @typescript-eslint/no-require-imports -- this file is CommonJS */
import Patch = require("../system/patch.cjs");
import ownModules = require("../system/require-module.cjs");
import moduleHooks = require("../typescript/program/module-hooks.cjs");

const HOOK = new Patch({
  package: "@playwright/test",
  tested: ["1.66"],
  expects: "the function `transformHook` in `playwright/lib`",
});

const COMPILE = Symbol.for("ts-refinements.playwright");
/** The last is the loader of ES modules, which has a copy of the function only in versions that are bundled. */
const FILES = /[\\/]playwright[\\/]lib[\\/](?:common[\\/]index|transform[\\/](?:transform|esmLoader))\.js$/;
const FUNCTION = /function transformHook\((\w+), (\w+), (\w+)\) \{/;

function adaptPlaywright(): void {
  moduleHooks.patchSource(FILES, (text, filename) => {
    if (filename.endsWith("esmLoader.js") && !FUNCTION.test(text)) return text;
    Object.assign(globalThis, { [COMPILE]: compile });
    const call = `globalThis[Symbol.for(${JSON.stringify(COMPILE.description)})]`;
    return HOOK.replace(
      text,
      FUNCTION,
      (head, code, file, url) => `${head} ${code} = ${call}(${code}, ${file}, ${url});`,
    );
  });
}

/** @param moduleUrl is given only for an ES module */
function compile(text: string, filename: string, moduleUrl: string | undefined): string {
  if (!/using|refine/.test(text)) return text;
  const { transform } = ownModules.requireModule<typeof import("../index.js")>(require.resolve("../index.js"));
  const { withInlineMap } = ownModules.requireModule<typeof import("../system/inline-map.js")>(
    require.resolve("../system/inline-map.js"),
  );
  const result = transform(text, {
    filename,
    defaultFormat: moduleUrl ? "module" : "commonjs",
    checksStaleness: false,
  });
  return result ? withInlineMap(result.code, result.map) : text;
}

export = { adaptPlaywright };
