// A project on the drive C:, in a path with spaces, whose files have Windows' line breaks.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, inject } from "vitest";
import { wineEnvironment, WORK } from "./wine.js";

export const CLI = "..\\node_modules\\ts-refinements\\dist\\transformer\\cli\\main.js";
const NPM = "C:\\node\\node_modules\\npm\\bin\\npm-cli.js";

export class WindowsProject {
  /** @param files text by relative path; an object is written as JSON */
  constructor(files) {
    this.root = mkdtempSync(join(inject("prefix"), "drive_c", WORK, "an app "));
    this.write({ "package.json": { type: "module" }, ...files });
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const text = typeof content === "string" ? content : JSON.stringify(content, null, 2);
      mkdirSync(dirname(join(this.root, name)), { recursive: true });
      writeFileSync(join(this.root, name), text.replaceAll("\n", "\r\n"));
    }
  }

  read(name) {
    return readFileSync(join(this.root, name), "utf8");
  }

  /** Runs Windows' Node. Resolves to `{ status, output }`, whatever the status. */
  async node(...args) {
    // Under Wine, Node cannot write to a pipe of Linux.
    const log = `${this.root}.log`;
    const file = openSync(log, "w");
    const options = { cwd: this.root, env: wineEnvironment(inject("prefix")), stdio: ["ignore", file, file] };
    const [status] = await once(spawn("wine", ["node", ...args], options), "exit");
    closeSync(file);
    return { status, output: readFileSync(log, "utf8").replaceAll("\r\n", "\n") };
  }

  /** Resolves to all that Node printed. It must succeed. */
  async succeeds(...args) {
    const { status, output } = await this.node(...args);
    expect(status, output).toBe(0);
    return output;
  }

  /** The arguments that make Node run one of the project's scripts. */
  script(name) {
    return [NPM, "run", "--silent", name];
  }
}
