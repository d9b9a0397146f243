// `ts-refinements/storybook`: an addon for `addons` in .storybook/main.
import { readFile } from "node:fs/promises";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { withoutUsings } from "../components/hide-statements.js";
import { findPeer } from "../system/peers.js";
import SetupError from "../system/setup-error.cjs";
import { PLUGIN_NAME } from "./bundlers/compile.js";
import forVite from "./vite/index.js";
import forWebpack from "./webpack/index.js";

interface Indexer {
  readonly test: RegExp;
  createIndex(fileName: string, options: object): Promise<unknown[]>;
}

interface CsfTools {
  loadCsf(text: string, options: object): { parse(): { indexInputs: unknown[] } };
}

interface Config {
  readonly plugins?: readonly unknown[];
}

const STORIES = /\.(?:stories|story)\.[cm]?[jt]sx?$/;

/** Storybook lists the stories of a file by parsing it, with the first indexer whose `test` the file passes. */
export function experimental_indexers(others: readonly Indexer[] = []): Indexer[] {
  const createIndex: Indexer["createIndex"] = async (fileName, options) => {
    const text = await readFile(fileName, "utf8");
    const readable = withoutUsings({ filename: fileName, text });
    const other = readable === text && others.find(({ test }) => test.test(fileName));
    if (other) return other.createIndex(fileName, options);
    return (await loadCsfTools(fileName)).loadCsf(readable, { ...options, fileName }).parse().indexInputs;
  };
  return [{ test: STORIES, createIndex }, ...others];
}

function loadCsfTools(story: string): Promise<CsfTools> {
  const file = findPeer([["storybook/internal/csf-tools"]], dirname(story));
  if (!file) throw new SetupError("ts-refinements cannot find Storybook's parser.", "Install storybook 9 or later.");
  return import(pathToFileURL(file).href);
}

/** Storybook takes the plugins of the project's own vite.config, which may have this one already. */
export async function viteFinal(config: Config): Promise<Config> {
  const plugins = (await Promise.all(config.plugins ?? [])).flat(Infinity) as ({ name?: string } | undefined)[];
  return plugins.some((each) => each?.name === PLUGIN_NAME) ? config : { ...config, plugins: [forVite(), ...plugins] };
}

export function webpackFinal(config: Config): Config {
  return { ...config, plugins: [forWebpack(), ...(config.plugins ?? [])] };
}
