// The tabs above the source, and the dialog that names a file.
import { FILE_NAME, MAIN, MOST_FILES } from "../program.js";
import { byId, element } from "./dom.js";

export interface TabsListener {
  onShow(name: string): void;
  onAdd(name: string): void;
  onRename(name: string): void;
  onRemove(name: string): void;
}

export class FileTabs {
  readonly #list = byId("files", HTMLDivElement);
  readonly #add = byId("add-file", HTMLButtonElement);
  readonly #remove = byId("remove-file", HTMLButtonElement);
  readonly #rename = byId("rename-file", HTMLButtonElement);
  #names: readonly string[] = [];
  #shown = MAIN;

  constructor(private readonly listener: TabsListener) {
    this.#list.onkeydown = (event) => this.#move(event);
    this.#remove.onclick = () => listener.onRemove(this.#shown);

    const [dialog, input] = [byId("new-file", HTMLDialogElement), byId("file-name", HTMLInputElement)];
    let isNew = true;
    const ask = (current: string): void => {
      [isNew, input.value] = [current === "", current];
      input.setCustomValidity(isNew ? "" : this.#objectionTo(current));
      input.labels![0]!.textContent = isNew ? "Name of the new file" : `New name for ${current}`;
      byId("name-file", HTMLButtonElement).textContent = isNew ? "Add" : "Rename";
      dialog.showModal();
      input.select();
    };
    this.#add.onclick = () => ask("");
    this.#rename.onclick = () => ask(this.#shown);
    input.oninput = () => input.setCustomValidity(this.#objectionTo(input.value));
    byId("cancel-file", HTMLButtonElement).onclick = () => dialog.close();
    input.form!.onsubmit = (event) => {
      event.preventDefault();
      dialog.close();
      if (isNew) listener.onAdd(input.value);
      else listener.onRename(input.value);
    };
  }

  /** @param faulty the files that have an error */
  render(names: readonly string[], shown: string, faulty: readonly string[]): void {
    // The buttons are kept while the files stay the same, so that one does not lose the focus.
    if (names.join() !== this.#names.join()) this.#list.replaceChildren(...names.map((name) => this.#tab(name)));
    [this.#names, this.#shown] = [names, shown];
    this.#list.querySelectorAll("button").forEach((tab, index) => {
      const isShown = names[index] === shown;
      tab.setAttribute("aria-selected", String(isShown));
      tab.tabIndex = isShown ? 0 : -1;
      tab.classList.toggle("has-problem", faulty.includes(names[index]!));
    });
    this.#add.hidden = names.length >= MOST_FILES;
    this.#remove.hidden = this.#rename.hidden = shown === MAIN;
    // Only the row of tabs moves. `scrollIntoView` would move the page too.
    const [row, tab] = [this.#list, this.#list.children[names.indexOf(shown)]!].map((each) =>
      each.getBoundingClientRect(),
    );
    this.#list.scrollLeft += Math.min(Math.max(0, tab!.right - row!.right), tab!.left - row!.left);
  }

  #tab(name: string): HTMLButtonElement {
    const tab = element("button", "tab", name);
    tab.setAttribute("role", "tab");
    tab.setAttribute("aria-controls", "source");
    tab.onclick = () => this.listener.onShow(name);
    return tab;
  }

  #move(event: KeyboardEvent): void {
    const [at, count] = [this.#names.indexOf(this.#shown), this.#names.length];
    const to = { ArrowLeft: (at + count - 1) % count, ArrowRight: (at + 1) % count, Home: 0, End: count - 1 }[
      event.key
    ];
    if (to === undefined) return;
    event.preventDefault();
    this.listener.onShow(this.#names[to]!);
    this.#list.querySelectorAll("button")[to]!.focus();
  }

  #objectionTo(name: string): string {
    if (!FILE_NAME.test(name)) return "Use letters, digits, - and _, and end in .ts or .js.";
    return this.#names.includes(name) ? `There is a ${name} already.` : "";
  }
}
