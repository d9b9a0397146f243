// What Rollup, Rolldown and Vite share: they have one plugin interface.
import { isAbsolute, normalize } from "node:path";
import type { CompileError, SourceMap } from "../../../index.js";
import { TYPESCRIPT_FILE } from "../../../parse/syntax.js";
import { readText } from "../../../system/files.js";
import { resolveSpecifier } from "../../../system/resolver.js";
import { declarationPluginError, emittedDeclarationsError } from "../typescript-users.js";
import { compile, type Outcome, PLUGIN_NAME, type Resolver } from "./compile.js";
import { MissingFiles } from "./missing-files.js";
import { fileOf, PAGE_SCRIPT, withSlashes } from "./options.js";
import { hasTypeScriptPlugin, lostStatement } from "./precompiled.js";

/** The part of the plugin context that all three have. */
export interface Context {
  readonly meta: { readonly watchMode: boolean; readonly rolldownVersion?: string };
  resolve(specifier: string, importer: string): Promise<{ id: string; external?: boolean | string } | null>;
  addWatchFile(file: string): void;
}

interface Result {
  code?: string;
  map?: SourceMap;
  meta: Record<string, true>;
}

export interface Hooks {
  transform: {
    order: "pre";
    filter: { id: RegExp };
    handler(
      this: Context,
      code: string,
      id: string,
      options?: { moduleType?: string; ssr?: boolean },
    ): Promise<Result | null>;
  };
  buildStart(options: object): void;
  generateBundle: { order: "post"; handler(options: unknown, bundle: object): void };
  closeWatcher(): void;
  shouldTransformCachedModule(module: { meta: Record<string, unknown> }): true | null;
}

interface Adaptations<Own extends Context> {
  accepts(id: string): boolean;
  isServing?(context: Own): boolean;
  /** The source file behind one that the bundler generated, such as a pre-bundled dependency. */
  originalOf?(file: string, context: Own): string | undefined;
  /** Sees each outcome, and gives the files to watch. */
  filesToWatch?(outcome: Outcome, id: string, context: Own): Pick<Outcome, "dependencies" | "missing">;
}

export function rollupHooks<Own extends Context>(adaptations: Adaptations<Own>): Hooks {
  const { accepts, isServing, originalOf, filesToWatch } = adaptations;
  const missingFiles = new MissingFiles();
  let plugins: unknown;
  let hasCompiledTypeScript = false;

  async function handler(this: Own, code: string, id: string, { moduleType = "js" } = {}): Promise<Result | null> {
    if (!/^[jt]sx?$/.test(moduleType) || !accepts(id)) return null;
    const lost = hasTypeScriptPlugin(plugins) && lostStatement(code, fileOf(id));
    if (lost) throw asPluginError(lost);

    const ask: Resolver = async (specifier, importer) => {
      const file = await resolveFile(this, specifier, importer);
      return file && normalize(originalOf?.(file, this) ?? file);
    };
    const outcome = await (PAGE_SCRIPT.test(id) ? compilePageScript : compile)(
      code,
      fileOf(id),
      ask,
      this.meta.watchMode,
    );

    const { dependencies, missing } = filesToWatch?.(outcome, id, this) ?? outcome;
    const needsSignal = missing.length > 0 && this.meta.watchMode && this.meta.rolldownVersion;
    for (const file of [...dependencies, ...(needsSignal ? [missingFiles.signalFor(missing)] : missing)]) {
      this.addWatchFile(withSlashes(file));
    }

    if (outcome.error) throw asPluginError(outcome.error);
    // A dev server writes no declarations.
    const refusal = outcome.result && !isServing?.(this) && declarationPluginError(plugins, fileOf(id));
    if (refusal) throw refusal;
    if (outcome.result && TYPESCRIPT_FILE.test(fileOf(id))) hasCompiledTypeScript = true;
    const meta = { [PLUGIN_NAME]: true } as const;
    if (outcome.result) return { code: outcome.result.code, map: outcome.result.map, meta };
    return dependencies.length > 0 ? { meta } : null;
  }

  return {
    // Before the other plugins wherever it is listed, since none of them can read the statement form.
    transform: { order: "pre", filter: { id: /\.(?:[cm]?[jt]sx?|vue|svelte|astro)(?:\?|$)/ }, handler },
    buildStart(options) {
      missingFiles.forget();
      plugins = "plugins" in options ? options.plugins : undefined;
    },
    generateBundle: {
      order: "post",
      handler(_options, bundle) {
        const refusal = hasCompiledTypeScript && hasTypeScriptPlugin(plugins) && emittedDeclarationsError(bundle);
        if (refusal) throw refusal;
      },
    },
    closeWatcher: () => missingFiles.forget(),
    // Outside watch mode, Rollup trusts a `cache` for as long as a module's own text is the same.
    shouldTransformCachedModule: ({ meta }) => (meta[PLUGIN_NAME] ? true : null),
  };
}

/** The script comes without its page, so the page itself is compiled to find the place of an error. */
async function compilePageScript(code: string, page: string, ask: Resolver, mayGoStale: boolean): Promise<Outcome> {
  const outcome = await compile(code, `${page}.js`, ask, mayGoStale);
  if (!outcome.error) return outcome;
  return { ...outcome, error: (await compile(readText(page) ?? "", page, ask)).error ?? outcome.error };
}

async function resolveFile(context: Context, specifier: string, importer: string): Promise<string | undefined> {
  // The bundler reports a specifier that it refuses when it comes to the import itself.
  const resolved = await context.resolve(specifier, withSlashes(importer)).catch(() => null);
  if (!resolved) return undefined;

  // A CommonJS plugin answers with a proxy, `\0/path?suffix`.
  const file = fileOf(resolved.id.replace(/^\0(?=\/|\w:)/, ""));
  if (!resolved.external) return file;
  // An external module is read from its files, under the name that an alias may have given it.
  return file === specifier && !isAbsolute(file) ? undefined : resolveSpecifier(file, importer, "import");
}

/** These bundlers count columns from zero, and overwrite `code`. */
export function asPluginError({ name, message, stack, code, file, line, column }: CompileError): Error {
  // The message has the frame. Given none, Vite would draw a second, and from the importer for a fault in another file.
  const place = { id: file, loc: { file, line, column: column - 1 }, frame: " " };
  // Rollup leaves the message out of the stack that it prints only if a line break follows it.
  return Object.assign(new Error(message), { name, stack: `${stack}\n`, code, ...place });
}
