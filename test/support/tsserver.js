// A client of the real tsserver protocol.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";

export class Server {
  #child;
  #pending = new Map();
  #sequence = 0;
  #texts = new Map();

  /** @param typescript the folder of the package */
  constructor(project, { typescript = project.path("node_modules/typescript"), args = [] } = {}) {
    this.project = project;
    const flags = [
      "--disableAutomaticTypingAcquisition",
      "--suppressDiagnosticEvents",
      "--pluginProbeLocations",
      project.root,
      ...args,
    ];
    this.#child = spawn(process.execPath, [`${typescript}/lib/tsserver.js`, ...flags], {
      cwd: project.root,
    });
    createInterface(this.#child.stdout).on("line", (line) => {
      const message = line.startsWith("{") && JSON.parse(line);
      if (message.type === "response") this.#pending.get(message.request_seq)?.(message);
    });
  }

  close() {
    this.#child.kill();
  }

  /** Resolves to the body of the response. */
  request(command, args) {
    const seq = ++this.#sequence;
    this.#child.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    return new Promise((resolve, reject) =>
      this.#pending.set(seq, ({ success, message, body }) =>
        success || message === "No content available." ? resolve(body) : reject(new Error(message)),
      ),
    );
  }

  /** Opens a file, or replaces its buffer, without saving. Returns the place that `‸` marks. */
  async type(name, marked = this.project.read(name)) {
    const [file, text, before] = [this.project.path(name), marked.replace("‸", ""), this.#texts.get(name)];
    this.#texts.set(name, text);
    const edit = { start: { line: 1, offset: 1 }, end: placeAfter(before ?? ""), newText: text };
    await this.request(
      "updateOpen",
      before === undefined
        ? { openFiles: [{ file, fileContent: text }] }
        : { changedFiles: [{ fileName: file, textChanges: [edit] }] },
    );
    return { file, ...placeAfter(marked.split("‸")[0]) };
  }

  async drop(name) {
    this.#texts.delete(name);
    await this.request("updateOpen", { closedFiles: [this.project.path(name)] });
  }

  /** Each as `line:column code`, with the text that it marks and its message. */
  async diagnostics(name, kinds = ["syntactic", "semantic", "suggestion"]) {
    const file = this.project.path(name);
    const all = await Promise.all(kinds.map((kind) => this.request(`${kind}DiagnosticsSync`, { file })));
    return all.flat().map((each) => ({ ...each, marked: this.textOf({ ...each, file }) }));
  }

  /** The text of a span of one line. */
  textOf({ file, start, end }) {
    const name = file.slice(this.project.root.length + 1);
    const text = this.#texts.get(name) ?? readFileSync(file, "utf8");
    return text.split("\n")[start.line - 1].slice(start.offset - 1, end.offset - 1);
  }

  /** The buffer of a file with the edits made. */
  edited(name, edits) {
    let text = this.#texts.get(name);
    const starts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
    const offsetOf = ({ line, offset }) => starts[line - 1] + offset - 1;
    for (const { start, end, newText } of edits.toSorted((a, b) => offsetOf(a.start) - offsetOf(b.start)).reverse()) {
      text = text.slice(0, offsetOf(start)) + newText + text.slice(offsetOf(end));
    }
    return text;
  }
}

function placeAfter(text) {
  const lines = text.split("\n");
  return { line: lines.length, offset: lines.at(-1).length + 1 };
}
