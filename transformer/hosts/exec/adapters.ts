// What the preload loads once a tool needs it.
import type { CompilerApi } from "../../typescript/program/api.js";
import { createWrappers, type Wrappers } from "../../typescript/program/wrappers.js";
import { checkComponent } from "./components.js";
import { svelteOrigin } from "./svelte-check.js";
import { volarOrigin } from "./volar.js";

export { adaptAstroConverter } from "./astro-check.js";
export { adaptSvelteCompiler } from "./svelte-check.js";
export { adaptSwc } from "./swc.js";
export { adaptSwcJest } from "./swc-jest.js";
export { adaptTsJest } from "./ts-jest.js";
export { adaptVolar, adaptVueScripts } from "./volar.js";

export function wrapTypeScript(ts: CompilerApi): Wrappers {
  return createWrappers(ts, {
    wantsSource: isCalledByLinter,
    inspect(file, tree) {
      const origin = svelteOrigin(tree) ?? volarOrigin(tree);
      if (origin) checkComponent(file, origin);
    },
  });
}

/** typescript-eslint lints the tree that the program holds, so it would report on the check view's text. */
function isCalledByLinter(): boolean {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 40;
  const { stack = "" } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return /[\\/]@typescript-eslint[\\/]/.test(stack);
}
