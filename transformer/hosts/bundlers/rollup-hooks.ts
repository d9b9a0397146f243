// The hooks that the plugins for Rollup, Rolldown and Vite share, since those bundlers have one plugin interface.
import { isAbsolute, normalize } from "node:path";
import type { SourceMap } from "../../index.js";
import { CompileError, type Source } from "../../parse/errors.js";
import { TYPESCRIPT_FILE } from "../../parse/syntax.js";
import { readText } from "../../system/files.js";
import { withSlashes } from "../../system/paths.js";
import { resolveSpecifier } from "../../system/resolver.js";
import type { Resolver } from "../guesses.js";
import { delimitersOfPlugin } from "../vue/delimiters.js";
import { type BuildTraits, compile, type Outcome, PLUGIN_NAME } from "./compile.js";
import { checkPluginNames, guardBundle, guardPlugins } from "./declaration-plugins.js";
import { MissingFiles } from "./missing-files.js";
import { fileOf, PAGE_SCRIPT } from "./options.js";
import { hasTypeScriptPlugin, lostStatement } from "./precompiled.js";
import { splitFilter, type Splits } from "./splitting.js";
import { type OutputOptions, withStrictIntro } from "./strict-mode.js";

/** The part of the plugin context that Rollup, Rolldown and Vite all have. */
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
  generateBundle: { order: "post"; handler(options: unknown, bundle: Record<string, { type: string }>): void };
  outputOptions<Output extends OutputOptions>(output: Output): Output;
  closeWatcher(): void;
  shouldTransformCachedModule(module: { meta: Record<string, unknown> }): true | null;
}

interface Adaptations<Own extends Context> {
  accepts(id: string): boolean;
  /** `false` where members must stay together, as in a dependency that is bundled apart from its users. */
  readonly splitMembers: boolean | undefined;
  /** The folder that the entries are counted from, if the bundler has one apart from its `cwd`. */
  root?(): string | undefined;
  /** Throws a `CompileError` for a file that the host cannot take as it is written. */
  check?(source: Source): Promise<void> | undefined;
  isServing?(context: Own): boolean;
  /** Gives all the plugins, for a host that does not always pass them to `buildStart`. */
  plugins?(context: Own): unknown;
  /** Whether the build is known to write no source maps. */
  dropsMaps?(context: Own): boolean;
  /** Returns the source file behind a file that the bundler generated, such as a pre-bundled dependency. */
  originalOf?(file: string, context: Own): string | undefined;
  /** Sees each outcome, and gives the files to watch. */
  filesToWatch?(outcome: Outcome, id: string, context: Own): Pick<Outcome, "dependencies" | "missing">;
}

export function rollupHooks<Own extends Context>(adaptations: Adaptations<Own>): Hooks {
  const { accepts, isServing, originalOf, filesToWatch } = adaptations;
  const missingFiles = new MissingFiles();
  let plugins: unknown;
  let compiledTypeScript: string | undefined;
  let areNamesChecked = false;
  let splits: Splits | undefined;
  let needsStrictMode = false;
  const externals = new Set<string>();

  async function handler(this: Own, code: string, id: string, { moduleType = "js" } = {}): Promise<Result | null> {
    if (!/^[jt]sx?$/.test(moduleType) || !accepts(id)) return null;
    // A dev server writes no declarations.
    const mayWriteDeclarations = !isServing?.(this);
    if (mayWriteDeclarations && !areNamesChecked && /\.(?:[cm]?tsx?|vue)$/.test(fileOf(id))) {
      checkPluginNames();
      areNamesChecked = true;
    }
    const lost = hasTypeScriptPlugin(plugins) && lostStatement(code, fileOf(id));
    if (lost) throw asPluginError(lost);
    await adaptations.check?.({ filename: fileOf(id), text: code })?.catch((error: Error) => {
      throw error instanceof CompileError ? asPluginError(error) : error;
    });

    const ask: Resolver = async (specifier, importer) => {
      const file = await resolveFile(this, specifier, importer, externals);
      return file && normalize(originalOf?.(file, this) ?? file);
    };
    const isExternal = async (specifier: string, importer: string): Promise<boolean> => {
      // Rollup leaves a package that no plugin resolves as an import.
      const resolved = await this.resolve(specifier, withSlashes(importer)).catch(() => null);
      return !resolved || !!resolved.external;
    };
    const { watchMode } = this.meta;
    // A dev server follows dependencies itself. A check would keep an import that a framework drops with its server code.
    const traits = isServing?.(this) ? {} : watchMode ? { mayGoStale: true } : { splits, externals, isExternal };
    const compileFile = PAGE_SCRIPT.test(id) ? compilePageScript : compile;
    const delimiters = id.includes(".vue") ? delimitersOfPlugin(adaptations.plugins?.(this) ?? plugins) : undefined;
    const outcome = await compileFile(code, fileOf(id), ask, { ...traits, delimiters });

    const { dependencies, missing } = filesToWatch?.(outcome, id, this) ?? outcome;
    const needsSignal = missing.length > 0 && this.meta.watchMode && this.meta.rolldownVersion;
    for (const file of [...dependencies, ...(needsSignal ? [missingFiles.signalFor(missing)] : missing)]) {
      this.addWatchFile(withSlashes(file));
    }

    if (outcome.error) throw asPluginError(outcome.error);
    if (outcome.result && mayWriteDeclarations) guardPlugins(plugins, fileOf(id));
    if (outcome.result && TYPESCRIPT_FILE.test(fileOf(id))) compiledTypeScript = fileOf(id);
    needsStrictMode ||= !!outcome.result?.needsStrictMode;
    const meta = { [PLUGIN_NAME]: true } as const;
    if (!outcome.result) return dependencies.length > 0 ? { meta } : null;
    return { code: outcome.result.code, map: adaptations.dropsMaps?.(this) ? undefined : outcome.result.map, meta };
  }

  return {
    // The hook runs before the other plugins wherever it is listed, since none of them can read a `using` statement.
    transform: { order: "pre", filter: { id: /\.(?:[cm]?[jt]sx?|vue|svelte|astro)(?:\?|$)/ }, handler },
    buildStart(options) {
      missingFiles.forget();
      plugins = "plugins" in options ? options.plugins : undefined;
      // These plugins compile TypeScript by themselves, or would write declarations of the split members.
      const writesTypes =
        hasTypeScriptPlugin(plugins) ||
        [plugins].flat().some((each) => /dts/.test((each as { name?: string })?.name ?? ""));
      const entries = Object.values(("input" in options && options.input) || {}) as string[];
      const isWanted = adaptations.splitMembers !== false && !writesTypes;
      const root = adaptations.root?.() ?? ("cwd" in options ? String(options.cwd) : process.cwd());
      splits = isWanted ? splitFilter(accepts, { entries, root }) : undefined;
    },
    outputOptions: (output) => withStrictIntro(output, () => needsStrictMode),
    generateBundle: {
      order: "post",
      handler(_options, bundle) {
        if (compiledTypeScript) guardBundle(bundle, plugins, compiledTypeScript);
      },
    },
    closeWatcher: () => missingFiles.forget(),
    // Outside watch mode, Rollup trusts a `cache` for as long as a module's own text is the same.
    shouldTransformCachedModule: ({ meta }) => (meta[PLUGIN_NAME] ? true : null),
  };
}

/** Vite hands over a script without its page, so after an error the page itself is compiled to find the right place. */
async function compilePageScript(code: string, page: string, ask: Resolver, traits: BuildTraits): Promise<Outcome> {
  const outcome = await compile(code, `${page}.js`, ask, traits);
  if (!outcome.error) return outcome;
  return { ...outcome, error: (await compile(readText(page) ?? "", page, ask)).error ?? outcome.error };
}

async function resolveFile(
  context: Context,
  specifier: string,
  importer: string,
  externals: Set<string>,
): Promise<string | undefined> {
  // If the bundler refuses the specifier, it reports that when it comes to the import itself.
  const resolved = await context.resolve(specifier, withSlashes(importer)).catch(() => null);
  if (!resolved) return undefined;

  // A plugin for CommonJS answers with the id of a proxy, `\0/path?suffix`.
  const file = fileOf(resolved.id.replace(/^\0(?=\/|\w:)/, ""));
  if (!resolved.external) return file;
  // An external module is read from its files, under the name that an alias may have given it.
  const external = resolveSpecifier(file, importer, "import");
  if (external) externals.add(external);
  return file === specifier && !isAbsolute(file) ? undefined : external;
}

/**
 * Makes an error in the form that Rollup, Rolldown and Vite expect. They count columns from zero, and overwrite `code`.
 */
export function asPluginError({ name, message, stack, code, file, line, column }: CompileError): Error {
  // The message has the code frame already. Given no `frame`, Vite would draw a second one, and would draw it from the
  // importer if the fault is in another file.
  const place = { id: file, loc: { file, line, column: column - 1 }, frame: " " };
  // Rollup leaves the message out of the stack that it prints only if a line break follows it.
  return Object.assign(new Error(message), { name, stack: `${stack}\n`, code, ...place });
}
