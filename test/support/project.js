// Projects in temporary folders, with this package installed the way a user has it.
import { spawn } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { inject } from "vitest";

export { NEWER_NODE } from "../../scripts/nodes.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export class Project {
  /**
   * @param files text or bytes by relative path; an object is written as JSON
   * @param tools packages to link from the checkout: a name, or `[name, folder]` with the folder relative to the root
   */
  constructor(files = {}, tools = []) {
    this.root = realpathSync(mkdtempSync(join(inject("scratch") ?? tmpdir(), "project-")));
    this.write({ "package.json": { name: "project", type: "module" }, ...files });
    this.link("ts-refinements", inject("installed"));
    for (const tool of tools) {
      const [name, folder = `node_modules/${name}`] = [tool].flat();
      this.link(name, join(ROOT, folder));
    }
  }

  path(relative) {
    return join(this.root, relative);
  }

  write(files) {
    for (const [relative, content] of Object.entries(files)) {
      const isRaw = typeof content === "string" || content instanceof Uint8Array;
      mkdirSync(dirname(this.path(relative)), { recursive: true });
      writeFileSync(this.path(relative), isRaw ? content : JSON.stringify(content, null, 2));
    }
  }

  read(relative) {
    return readFileSync(this.path(relative), "utf8");
  }

  remove(relative) {
    rmSync(this.path(relative), { recursive: true, force: true });
  }

  copy(folder, relative, filter) {
    cpSync(folder, this.path(relative), { recursive: true, filter });
  }

  link(name, folder) {
    mkdirSync(dirname(this.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(folder, this.path(`node_modules/${name}`), "junction");
  }

  /** Runs Node in the project. Resolves to `{ status, stdout, stderr }`, whatever the status. */
  node(args, { node = process.execPath, ...options } = {}) {
    return execute(node, args, { cwd: this.root, ...options });
  }

  /** Runs the `ts-refinements` command. */
  cli(args, options) {
    return this.node([this.path("node_modules/ts-refinements/dist/transformer/cli/main.js"), ...args], options);
  }
}

export function execute(command, args, { env, ...options } = {}) {
  const clean = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, NODE_ENV: undefined, ...env };
  const child = spawn(command, args, { ...options, env: clean, stdio: ["ignore", "pipe", "pipe"] });
  const result = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (result[stream] += text));
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve({ status, ...result }));
  });
}
