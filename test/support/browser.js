import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** `undefined` if there is none, and the tests that drive it are then skipped. */
export const CHROMIUM =
  process.env.CHROMIUM ??
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
// Not `console`, whose output Vitest drops for a file that it only skips in.
if (!CHROMIUM) process.stderr.write("Skipping the browser tests: there is no Chromium on PATH or in CHROMIUM.\n");

export const launchBrowser = () =>
  chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
