// The tabs above the source, and the dialog that names a new file.
import { FILE_NAME, MAIN, MOST_FILES } from "../program.js";
import { byId, element } from "./dom.js";

export interface TabsListener {
  onShow(name: string): void;
  onAdd(name: string): void;
  onRemove(name: string): void;
}

export class FileTabs {
  readonly #list = byId("files", HTMLDivElement);
  readonly #add = byId("add-file", HTMLButtonElement);
  readonly #remove = byId("remove-file", HTMLButtonElement);
  #names: readonly string[] = [];
  #shown = MAIN;

  constructor(private readonly listener: TabsListener) {
    this.#list.onkeydown = (event) => this.#move(event);
    this.#remove.onclick = () => listener.onRemove(this.#shown);

    const [dialog, input] = [byId("new-file", HTMLDialogElement), byId("file-name", HTMLInputElement)];
    this.#add.onclick = () => {
      input.value = "";
      dialog.showModal();
    };
    input.oninput = () => input.setCustomValidity(this.#objectionTo(input.value));
    byId("cancel-file", HTMLButtonElement).onclick = () => dialog.close();
    input.form!.onsubmit = (event) => {
      event.preventDefault();
      dialog.close();
      listener.onAdd(input.value);
    };
  }

  /** @param faulty the files that have a compile error */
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
    this.#remove.hidden = shown === MAIN;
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
