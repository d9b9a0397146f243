// Joins the parts of the page: an edit is compiled, shown and run.
import examples from "generated:examples";
import type { Result } from "../compiler/result.js";
import type { Program } from "../program.js";
import { saveInAddress } from "./address.js";
import { CompiledView } from "./compiled-view.js";
import { compile } from "./compiler.js";
import { byId } from "./dom.js";
import { FileTabs } from "./file-tabs.js";
import { exampleOf, programIn } from "./link.js";
import { Output } from "./output.js";
import { Sandbox } from "./sandbox.js";
import { describeCursor } from "./scopes.js";
import { SourceEditor } from "./source-editor.js";

const TYPING_PAUSE_MS = 400;

const picker = byId("examples", HTMLSelectElement);
const notice = byId("notice", HTMLParagraphElement);
const compiledView = new CompiledView();
const output = new Output();
const sandbox = new Sandbox();

/** The last program that was compiled. */
let last: { program: Program; result: Result } | undefined;
/** Counts the changes, so that an answer about an earlier text is dropped. */
let version = 0;
let pause: ReturnType<typeof setTimeout> | undefined;

const editor = new SourceEditor(byId("source", HTMLDivElement), {
  onEdit() {
    version++;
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
  onRemove(name) {
    replaceProgram(() => editor.remove(name));
    editor.focus();
    notice.textContent = `Removed ${name}. The browser's Back button restores it.`;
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
  output.begin();
  render();

  const result = await compile(program).catch((error: Error) => error);
  if (started !== version) return;
  if (result instanceof Error) {
    output.print("error", `The compiler failed. ${result.message}`);
    return output.setStatus("Not run");
  }
  last = { program, result };
  editor.annotate(result);
  render();

  const files = Object.entries(result);
  if (files.some(([, file]) => !file.output)) return listProblems(result);
  sandbox.run(Object.fromEntries(files.map(([name, file]) => [name, file.output!.module])), {
    onPrint: (level, text) => output.print(level, text),
    onActivity: (isBusy) => output.setStatus(isBusy ? "Running" : "Finished"),
    onStopped(reason) {
      output.print("notice", reason);
      output.setStatus("Stopped");
    },
  });
}

function listProblems(result: Result): void {
  for (const [name, { problems }] of Object.entries(result)) {
    for (const problem of problems) {
      output.printProblem(name, problem, () => {
        showFile(name);
        editor.focus(problem.start);
      });
    }
  }
  output.setStatus("Not run");
}

function saveAndRun(): void {
  void saveInAddress(editor.program);
  void run();
}

/** For a change that the editor cannot undo. What it replaces stays in the browser's history. */
function replaceProgram(change: () => void): void {
  void saveInAddress(editor.program);
  change();
  void saveInAddress(editor.program, "new entry");
  void run();
}

function load(program: Program): void {
  last = undefined;
  notice.textContent = "";
  editor.load(program);
}

async function openAddress(): Promise<void> {
  // An edit that is still waiting to be saved must not overwrite the address that was just opened.
  clearTimeout(pause);
  const { hash } = location;
  const opened = await programIn(hash).catch((error: Error) => error);
  if (hash !== location.hash) return;
  load(opened instanceof Error ? examples[0].program : opened);
  if (opened instanceof Error) notice.textContent = `${opened.message} Here is the first example instead.`;
  await run();
}

async function share(): Promise<void> {
  await saveInAddress(editor.program);
  try {
    await navigator.clipboard.writeText(location.href);
    notice.textContent = "Link copied. It holds the whole program.";
  } catch {
    notice.textContent = "The browser would not copy it. The link is in the address bar.";
  }
}

picker.append(...examples.map(({ id, title }) => new Option(title, id)));
picker.onchange = () => replaceProgram(() => load(examples.find(({ id }) => id === picker.value)!.program));
byId("run", HTMLButtonElement).onclick = saveAndRun;
byId("share", HTMLButtonElement).onclick = share;
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  saveAndRun();
});
addEventListener("popstate", openAddress);
void openAddress();
