// Gives the core's tests today's source as the package. It needs no `dist/`: esbuild strips the types in a scratch folder,
// before the first run and again before each run of the watch mode.
import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transformSync } from "esbuild";
import { finishBuild } from "../../scripts/finish-build.js";
import { linkDependencies } from "./install.js";

const root = fileURLToPath(new URL("../..", import.meta.url));

export default async function linkSource(project) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "ts-refinements-")));
  // Each run gets a new folder, because Node keeps the modules that it has loaded by their paths.
  const update = async () => project.provide("installed", await stripTypes(mkdtempSync(join(scratch, "store-"))));
  project.provide("scratch", scratch);
  project.provide("updatesFixtures", project.vitest.config.snapshotOptions.updateSnapshot === "all");
  project.onTestsRerun(update);
  await update();
  return () => rmSync(scratch, { recursive: true, force: true });
}

async function stripTypes(store) {
  const installed = join(store, "node_modules/ts-refinements");
  mkdirSync(installed, { recursive: true });
  copyFileSync(join(root, "package.json"), join(installed, "package.json"));
  linkDependencies(join(store, "node_modules"));

  const common = { absWorkingDir: root, outbase: root, outdir: join(installed, "dist"), platform: "node" };
  await Promise.all(
    [
      { entryPoints: ["runtime/**/*.ts", "transformer/**/*.ts"] },
      { entryPoints: ["transformer/**/*.cts"], outExtension: { ".js": ".cjs" } },
      { entryPoints: ["runtime/**/*.ts"], format: "cjs", outdir: join(installed, "dist/cjs") },
    ].map((options) => build({ ...common, ...options })),
  );
  await finishBuild(installed, (code) => transformSync(code, { format: "cjs" }).code);
  return installed;
}
