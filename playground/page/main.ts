// Joins the parts of the page: an edit is compiled, shown, run and checked.
import examples from "generated:examples";
import type { Problem, Result } from "../compiler/result.js";
import type { Program } from "../program.js";
import type { Line } from "../sandbox/messages.js";
import { savedProgram, saveDraft, saveInAddress, saveInNewEntry } from "./address.js";
import { CompiledView } from "./compiled-view.js";
import { byId, element } from "./dom.js";
import { FileTabs } from "./file-tabs.js";
import { exampleOf } from "./link.js";
import { Output } from "./output.js";
import { Sandbox } from "./sandbox.js";
import { describeCursor } from "./scopes.js";
import { SourceEditor } from "./source-editor.js";
import { askChecker, checker } from "./types.js";
import { LazyWorker } from "./workers.js";

const TYPING_PAUSE_MS = 400;

const picker = byId("examples", HTMLSelectElement);
const notice = byId("notice", HTMLParagraphElement);
const compiledView = new CompiledView();
const output = new Output();
const sandbox = new Sandbox();
const compiler = new LazyWorker("compiler");

/** The last program that was compiled. */
let last: { program: Program; result: Result } | undefined;
/** Counts the changes, so that an answer about an earlier text is dropped. */
let version = 0;
let pause: ReturnType<typeof setTimeout> | undefined;

const editor = new SourceEditor(byId("source", HTMLDivElement), {
  onEdit() {
    version++;
    saveDraft(editor.program);
    notice.textContent = "";
    clearTimeout(pause);
    pause = setTimeout(saveAndRun, TYPING_PAUSE_MS);
  },
  onUpdate(state) {
    byId("cursor", HTMLParagraphElement).replaceChildren(...describeCursor(state));
    compiledView.reveal(state.doc.lineAt(state.selection.main.head).number);
  },
});

const tabs = new FileTabs({
  onShow: showFile,
  onAdd(name) {
    editor.add(name);
    editor.focus();
    saveAndRun();
  },
  onRename(name) {
    editor.rename(name);
    editor.focus();
    saveAndRun();
  },
  onRemove(name) {
    replaceProgram(() => editor.remove(name));
    editor.focus();
    offerWayBack(`Removed ${name}.`);
  },
});

function showFile(name: string): void {
  editor.show(name);
  render();
}

function render(): void {
  const { program, shown } = editor;
  const names = Object.keys(program);
  picker.value = exampleOf(program)?.id ?? "";
  tabs.render(
    names,
    shown,
    names.filter((name) => last?.result[name]?.problems.length),
  );

  compiledView.show(shown, last?.program[shown] ?? "", last?.result[shown]);
}

async function run(): Promise<void> {
  const [{ program }, started] = [editor, ++version];
  clearTimeout(pause);
  sandbox.stop();
  output.begin(compiler.isReady);
  render();

  const result = await compiler.ask<Result>(program).catch((error: Error) => error);
  if (started !== version) return;
  if (result instanceof Error) {
    output.print("error", `The compiler failed. ${result.message}`);
    return output.setStatus("Not run");
  }
  last = { program, result };
  editor.annotate(result);
  render();

  const files = Object.entries(result);
  if (files.some(([, file]) => file.problems.length > 0 || !file.output)) {
    for (const [name] of files) editor.mark(name, "types", []);
    output.setTypeStatus("");
    return listProblems(result);
  }

  // The checker is a large download, so the first run does not have to share the network or the processor with it.
  let [hasFailed, isChecked] = [false, false];
  const check = (): void => {
    if (!isChecked) void checkTypes(program, started);
    isChecked = true;
  };
  if (checker.isReady) check();
  output.setStatus("Running");
  sandbox.run(Object.fromEntries(files.map(([name, file]) => [name, file.output!.module])), {
    onPrint: (level, text) => output.print(level, text),
    onAmend: (index, text) => output.amend(index, text),
    onUncaught(text, place) {
      output.print("error", place ? `${text}\n    at ${place.file}:${place.line}` : text);
      if (place && !hasFailed && started === version) editor.mark(place.file, "run", [wholeLine(program, place, text)]);
      hasFailed = true;
      output.setStatus("Failed");
    },
    onActivity(isBusy) {
      output.setStatus(hasFailed ? "Failed" : isBusy ? "Running" : "Finished");
      if (!isBusy) check();
    },
    onStopped(reason) {
      output.print("notice", reason);
      output.setStatus("Stopped");
      check();
    },
  });
}

function wholeLine(program: Program, { file, line }: Line, reason: string): Problem {
  const lines = program[file]!.split("\n");
  const [offset, text] = [lines.slice(0, line - 1).join("\n").length + Number(line > 1), lines[line - 1] ?? ""];
  return {
    start: offset + text.search(/\S|$/),
    end: offset + text.length,
    line,
    column: 1,
    code: "",
    reason,
    hint: "",
  };
}

async function checkTypes(program: Program, started: number): Promise<void> {
  output.setTypeStatus(checker.isReady ? "Checking types" : "Loading the type checker");
  const found = await askChecker(program, "problems").catch((error: Error) => error);
  if (started !== version) return;
  if (found instanceof Error) return output.setTypeStatus(`Types are not checked. ${found.message}`);

  for (const [name, problems] of Object.entries(found)) editor.mark(name, "types", problems);
  const all = Object.entries(found).flatMap(([name, problems]) => problems.map((problem) => ({ name, problem })));
  if (all.length === 0) return output.setTypeStatus("No type errors");
  output.setTypeStatus(`${all.length} type error${all.length > 1 ? "s" : ""}`, () =>
    reveal(all[0]!.name, all[0]!.problem),
  );
}

function reveal(name: string, { start }: Problem): void {
  showFile(name);
  editor.focus(start);
}

function listProblems(result: Result): void {
  for (const [name, { problems }] of Object.entries(result)) {
    for (const problem of problems) output.printProblem(name, problem, () => reveal(name, problem));
  }
  output.setStatus("Not run");
}

function saveAndRun(): void {
  void saveInAddress(editor.program);
  void run();
}

/** For a change that the editor cannot undo. What it replaces stays in the browser's history. */
function replaceProgram(change: () => void): void {
  const before = editor.program;
  change();
  saveInNewEntry(before, editor.program);
  void run();
}

function offerWayBack(what: string): void {
  const button = element("button", "place", "Bring it back");
  button.onclick = () => history.back();
  notice.replaceChildren(`${what} `, button);
}

function load(program: Program): void {
  last = undefined;
  notice.textContent = "";
  editor.load(program);
}

async function openAddress(): Promise<void> {
  // An edit that is still waiting to be saved must not overwrite the address that was just opened.
  clearTimeout(pause);
  const started = ++version;
  const opened = await savedProgram().catch((error: Error) => error);
  if (started !== version) return;
  load(opened instanceof Error ? examples[0].program : opened);
  if (opened instanceof Error) notice.textContent = `${opened.message} Here is the first example instead.`;
  await run();
}

async function share(): Promise<void> {
  if (!(await saveInAddress(editor.program))) {
    notice.textContent = "This program is too long for a link. It stays in this tab, so copy its text to keep it.";
    return;
  }
  try {
    await navigator.clipboard.writeText(location.href);
    notice.textContent = "Link copied. It holds the whole program.";
  } catch {
    notice.textContent = "The browser would not copy it. The link is in the address bar.";
  }
}

picker.append(...examples.map(({ id, title }) => new Option(title, id)));
picker.onchange = () => {
  const isOwn = !exampleOf(editor.program);
  replaceProgram(() => load(examples.find(({ id }) => id === picker.value)!.program));
  if (isOwn) offerWayBack("The example has replaced your program.");
};
byId("run", HTMLButtonElement).onclick = () => {
  saveAndRun();
  output.reveal();
};
byId("share", HTMLButtonElement).onclick = share;
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  saveAndRun();
});
addEventListener("popstate", openAddress);
void openAddress();
