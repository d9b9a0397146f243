// The adapters of the tools that run under `exec`. The preload loads this file only once a tool needs one of them.
import { checkComponent } from "../../components/template-check.js";
import type { CompilerApi } from "../../typescript/program/api.js";
import { createWrappers, type Wrappers } from "../../typescript/program/wrappers.js";
import { refuseAngular } from "../angular.js";
import { isCalledByLinter } from "../eslint/plain-programs.js";
import { svelteOrigin } from "../svelte/check.js";
import { volarOrigin } from "../vue/volar.js";

export { adaptAstroConverter } from "../astro/check.js";
export { adaptTsJest } from "../jest/ts-jest.js";
export { adaptNextJest } from "../next/jest.js";
export { adaptSvelteCompiler } from "../svelte/check.js";
export { adaptSwc } from "../swc/core.js";
export { adaptSwcJest } from "../swc/jest.js";
export { adaptVolar, adaptVueScripts } from "../vue/volar.js";
export { adaptWranglersEsbuild } from "../wrangler.js";

export function wrapTypeScript(ts: CompilerApi): Wrappers {
  return createWrappers(ts, {
    wantsSource(program) {
      refuseAngular(program);
      return isCalledByLinter();
    },
    inspect(file, tree, options) {
      // A preprocessor has TypeScript compile one script alone under its component's name, and that has no template.
      const origin = options.noResolve ? undefined : (svelteOrigin(tree) ?? volarOrigin(tree));
      if (origin) file.checkWith((opened) => checkComponent(opened, origin));
    },
  });
}
