// `ts-refinements/nuxt`: a module for `modules` in nuxt.config.
import type { Plugin } from "vite";
import { findPackage, mentions } from "../../system/package-text.js";
import Patch from "../../system/patch.cjs";
import SetupError from "../../system/setup-error.cjs";
import { PLUGIN_NAME } from "../bundlers/compile.js";
import { createFilter, type Options } from "../bundlers/options.js";
import { hideUsingsFrom } from "../disk-readers.js";
import forRollup from "../rollup.js";
import forVite from "../vite/index.js";
import { MODULE_MARKER } from "./without-module.js";

export type { Options };

const READER = new Patch({
  package: "nuxt",
  tested: ["4.7"],
  expects: "the functions `augmentPages` and `annotatePlugins`, which read pages and plugins",
});

const REQUIRED_READERS = ["augmentPages", "annotatePlugins"];
/** Only some versions have these. They read the head of app.vue, and the factories among the composables. */
const FURTHER_READERS = ["getAppComponentHead", "runScanPlugins"];

interface TsConfig {
  compilerOptions?: { plugins?: object[] };
  vueCompilerOptions?: { plugins?: unknown[] };
}

interface NitroConfig {
  rollupConfig?: { plugins?: unknown };
  typescript?: { tsConfig?: TsConfig };
}

/** The part of Nuxt that is used here. */
interface Nuxt {
  readonly options: {
    readonly rootDir: string;
    readonly buildDir: string;
    readonly builder: unknown;
    readonly vite: { plugins?: unknown[] };
  };
  hook(name: "nitro:config", listener: (config: NitroConfig) => void): void;
  hook(name: "prepare:types", listener: (types: { tsConfig: TsConfig; sharedTsConfig?: TsConfig }) => void): void;
}

export default function refinements(options: Options | undefined, nuxt: Nuxt): void {
  const { rootDir, buildDir, builder, vite } = nuxt.options;
  // This refuses a wrong option here, and not later in the middle of a build.
  createFilter(options);
  if (typeof builder === "string" && /webpack|rspack/.test(builder)) {
    throw new SetupError(
      `ts-refinements/nuxt works with Vite, and not with ${builder}.`,
      "Remove the option `builder`.",
    );
  }

  const folder = findPackage("nuxt", rootDir);
  for (const name of folder ? REQUIRED_READERS : []) READER.found(mentions(folder!, new RegExp(`function ${name}\\(`)));
  hideUsingsFrom([...REQUIRED_READERS, ...FURTHER_READERS]);

  const listed = (vite.plugins ?? []).flat(Infinity) as (Plugin | undefined)[];
  const own = listed.some((plugin) => plugin?.name === PLUGIN_NAME) ? [] : [forVite(options)];
  vite.plugins = [...own, { name: MODULE_MARKER }, ...listed];

  nuxt.hook("nitro:config", (config) => {
    // Nitro also bundles what Vite has built. Its entries are not files, so no member can be known to be unused.
    const exclude = [options?.exclude ?? [], new RegExp(`^${buildDir.replace(/\W/g, "\\$&")}/`)].flat();
    const rollup = (config.rollupConfig ??= {});
    rollup.plugins = [forRollup({ ...options, exclude, splitMembers: false }), rollup.plugins ?? []].flat();
    addEditorPlugin(((config.typescript ??= {}).tsConfig ??= {}));
  });

  // Nuxt writes its tsconfigs afresh at every start.
  nuxt.hook("prepare:types", ({ tsConfig, sharedTsConfig = {} }) => {
    [tsConfig, sharedTsConfig].forEach(addEditorPlugin);
    ((tsConfig.vueCompilerOptions ??= {}).plugins ??= []).push("ts-refinements/vue-editor");
  });
}

function addEditorPlugin(config: TsConfig): void {
  ((config.compilerOptions ??= {}).plugins ??= []).push({ name: "ts-refinements/editor" });
}
