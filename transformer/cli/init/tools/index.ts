import { BUNDLERS } from "./bundlers.js";
import { ASTRO, BUN, NEXT, NUXT, STORYBOOK } from "./frameworks.js";
import { METRO } from "./metro.js";
import { BABEL, ESLINT, PRETTIER } from "./parsers.js";
import { AVA, JEST, MOCHA, VITEST } from "./test-runners.js";
import type { Tool } from "./tool.js";

/** The tools whose configuration `init` edits. */
export const TOOLS: readonly Tool[] = [
  NEXT,
  NUXT,
  ASTRO,
  METRO,
  STORYBOOK,
  BUN,
  BABEL,
  ...BUNDLERS,
  VITEST,
  JEST,
  MOCHA,
  AVA,
  PRETTIER,
  ESLINT,
];
