// tsdown writes the declarations for CommonJS in a build of their own, without the user's plugins. So the plugin for
// Rolldown has to go by tsdown's configuration.
import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { realPath } from "../system/files.js";
import Patch from "../system/patch.cjs";
import { isFolder } from "../system/paths.js";
import {
  DECLARATION_FILE,
  hasIsolatedDeclarations,
  typeScriptReadsRefinements,
  wouldPublishAny,
} from "./bundlers/declaration-tools.js";

const CONFIG_HOOK = new Patch({
  package: "tsdown",
  tested: ["0.23"],
  expects: "a call of the hook `tsdownConfigResolved`, with `dts` in its argument",
});

export interface TsdownHooks {
  tsdownConfigResolved(config: { dts?: unknown; tsconfig?: string | false; cwd: string }): void;
  renderStart(output: { dir?: string; format: string }): void;
}

export function tsdownHooks(): TsdownHooks {
  let isConfigKnown = false;
  return {
    tsdownConfigResolved(config) {
      const { dts, tsconfig, cwd } = config;
      isConfigKnown = "dts" in config;
      if (dts && !hasIsolatedDeclarations(tsconfig || cwd) && !typeScriptReadsRefinements())
        throw wouldPublishAny("tsdown");
    },

    // An older tsdown has no such hook, and is fine as long as it writes no declarations. So the outcome decides.
    renderStart({ dir, format }) {
      if (isConfigKnown || format !== "cjs" || dir === undefined || !isTsdownCommand()) return;
      if (typeScriptReadsRefinements() || hasIsolatedDeclarations(process.cwd())) return;
      isConfigKnown = true;
      process.once("exit", () => failAtNewDeclarations(resolve(dir)));
    },
  };
}

function isTsdownCommand(): boolean {
  return /[\\/]node_modules[\\/]tsdown[\\/]/.test(realPath(process.argv[1] ?? ""));
}

function failAtNewDeclarations(folder: string): void {
  const files = isFolder(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  const written = files.find(
    (file) => DECLARATION_FILE.test(file) && statSync(join(folder, file)).mtimeMs >= performance.timeOrigin,
  );
  if (written === undefined) return;
  console.error(CONFIG_HOOK.failure(`The types in ${join(folder, written)} may be \`any\`.`).message);
  process.exitCode = 1;
}
