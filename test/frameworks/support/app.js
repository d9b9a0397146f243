// A project that is driven as its owner would drive it: by `init`, and by the scripts in its package.json.
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { execute, Project, ROOT } from "../../support/project.js";

export const TOOLS = join(ROOT, "test/frameworks/node_modules");

/** No tool may report on its use or look for updates, and none may take itself for a part of this Vitest run. */
const QUIET = {
  ASTRO_DISABLE_UPDATE_CHECK: "true",
  ASTRO_TELEMETRY_DISABLED: "1",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
  EXPO_NO_TELEMETRY: "1",
  EXPO_OFFLINE: "1",
  EXPO_UNSTABLE_HEADLESS: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NG_CLI_ANALYTICS: "false",
  NUXT_TELEMETRY_DISABLED: "1",
  STORYBOOK_DISABLE_TELEMETRY: "1",
  WRANGLER_HIDE_BANNER: "true",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_SEND_METRICS: "false",
  YARN_ENABLE_TELEMETRY: "0",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
  NO_COLOR: "1",
  ...Object.fromEntries(
    [...Object.keys(process.env).filter((name) => /^VITEST|^npm_(?!config_)/.test(name)), "NODE_ENV", "TEST"].map(
      (name) => [name, undefined],
    ),
  ),
};

export class App extends Project {
  /** @param files as for a `Project`. Every package of test/frameworks can be imported, and its commands run. */
  constructor(files) {
    super(files);
    mkdirSync(this.path("node_modules/.bin"));
    symlinkSync("../ts-refinements/dist/transformer/cli/main.js", this.path("node_modules/.bin/ts-refinements"));
    // Two versions of each tool have its command, and npm links either.
    symlinkSync(join(TOOLS, "vite/bin/vite.js"), this.path("node_modules/.bin/vite"));
    symlinkSync(join(TOOLS, "vue-tsc/bin/vue-tsc.js"), this.path("node_modules/.bin/vue-tsc"));
    const folders = [this.path("node_modules/.bin"), join(TOOLS, ".bin"), process.env.PATH];
    this.env = { ...QUIET, PATH: folders.join(delimiter) };
  }

  /** A project outside the checkout, where only what a package manager installs can be found. */
  static apart(files) {
    const app = new App();
    app.root = realpathSync(mkdtempSync(join(tmpdir(), "ts-refinements-")));
    onTestFinished(() => app.remove("."));
    app.write(files);
    mkdirSync(app.path(".managers"));
    for (const name of ["pnpm", "yarn"]) symlinkSync(join(TOOLS, ".bin", name), app.path(`.managers/${name}`));
    const outside = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"));
    app.env.PATH = [app.path(".managers"), ...outside].join(delimiter);
    return app;
  }

  /** Runs a shell command. Resolves to `{ status, stdout, stderr, output }`, whatever the status. */
  async shell(command, { cwd = ".", env } = {}) {
    const result = await execute(command, [], { shell: true, cwd: this.path(cwd), env: { ...this.env, ...env } });
    return { ...result, output: result.stdout + result.stderr };
  }

  /** Resolves to all that a command printed. It must succeed. */
  async succeeds(command, options) {
    const { status, output } = await this.shell(command, options);
    expect(status, `${command}\n${output}`).toBe(0);
    return output;
  }

  /** Resolves to all that a command printed. It must fail. */
  async fails(command, options) {
    const { status, output } = await this.shell(command, options);
    expect(status, `${command}\n${output}`).not.toBe(0);
    return output;
  }

  /** Starts a command that runs until the test ends. The result gives what it has printed so far. */
  start(command, { env } = {}) {
    const options = { shell: true, cwd: this.root, env: { ...process.env, ...this.env, ...env }, detached: true };
    const child = spawn(command, options);
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding("utf8").on("data", (text) => (output += text));
    const closed = new Promise((resolve) => child.on("close", resolve));
    onTestFinished(async () => {
      // The whole group, since npm and the tools start processes of their own.
      if (child.exitCode === null) process.kill(-child.pid, "SIGKILL");
      await closed;
    });
    return () => output;
  }

  /** Starts a server, and resolves to the address that it prints. */
  async serve(command, options) {
    const output = this.start(command, options);
    const address = /http:\/\/127\.0\.0\.1:\d+/;
    await expect.poll(output, { timeout: 120_000 }).toMatch(address);
    return { url: address.exec(output())[0], output };
  }
}
