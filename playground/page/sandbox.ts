// The page's side of the sandbox. All that comes out of it is the program's word, and is checked.
import {
  type Level,
  LEVELS,
  type Line,
  LONGEST_ENTRY,
  type Modules,
  MOST_CHARACTERS,
  MOST_ENTRIES,
  MOST_LINES,
} from "../sandbox/messages.js";

const TIME_LIMIT_SECONDS = 5;
/** For the frame and its worker to load. */
const START_LIMIT_SECONDS = 30;

export interface RunListener {
  onPrint(level: Level, text: string): void;
  onAmend(index: number, text: string): void;
  onUncaught(text: string, place: Line | undefined): void;
  onActivity(isBusy: boolean): void;
  onStopped(reason: string): void;
}

export class Sandbox {
  #frame: { element: HTMLIFrameElement; loaded: Promise<unknown> } | undefined;
  #endRun: (() => void) | undefined;

  /** Ends the run before it, if there is one. */
  run(modules: Modules, listener: RunListener): void {
    this.stop();
    const { port1: port, port2: theirs } = new MessageChannel();
    let [hasStarted, isBusy, entries, lines, characters] = [false, true, 0, 0, 0];

    const abort = (reason: string): void => {
      this.stop();
      // A program that ran out of memory has taken the frame with it.
      this.#frame?.element.remove();
      this.#frame = undefined;
      listener.onStopped(reason);
    };
    const atLimit = (): void =>
      isBusy ? abort(`Stopped, because it was still running after ${TIME_LIMIT_SECONDS} seconds.`) : this.stop();
    let timer = setTimeout(() => abort("The sandbox did not start."), START_LIMIT_SECONDS * 1000);

    port.onmessage = ({ data }: MessageEvent<unknown>) => {
      if (!hasStarted) {
        hasStarted = true;
        clearTimeout(timer);
        timer = setTimeout(atLimit, TIME_LIMIT_SECONDS * 1000);
      }
      const { kind, level, text, index, file, line } = Object(data) as Record<string, unknown>;
      if (kind === "busy" || kind === "idle") return listener.onActivity((isBusy = kind === "busy"));
      if (kind !== "amend" && ++entries > MOST_ENTRIES)
        return abort(`Stopped, because it printed more than ${MOST_ENTRIES} times.`);
      if (typeof text !== "string") return;
      const shown = text.length > LONGEST_ENTRY ? `${text.slice(0, LONGEST_ENTRY)}…` : text;
      [lines, characters] = [lines + shown.split("\n").length, characters + shown.length];
      if (lines > MOST_LINES) return abort(`Stopped, because it printed more than ${MOST_LINES} lines.`);
      if (characters > MOST_CHARACTERS)
        return abort(`Stopped, because it printed more than ${MOST_CHARACTERS} characters.`);

      if (kind === "amend") return listener.onAmend(Number(index), shown);
      if (kind !== "uncaught") return listener.onPrint(LEVELS.find((each) => each === level) ?? "log", shown);
      const isPlace = typeof file === "string" && Object.hasOwn(modules, file) && Number.isInteger(line);
      listener.onUncaught(shown, isPlace ? { file, line: line as number } : undefined);
    };

    const { element, loaded } = (this.#frame ??= createFrame());
    const endRun = (this.#endRun = (): void => {
      clearTimeout(timer);
      port.onmessage = null;
      port.close();
      element.contentWindow?.postMessage(undefined, "*");
    });
    // The frame's origin has no name to address it by.
    void loaded.then(() => this.#endRun === endRun && element.contentWindow?.postMessage(modules, "*", [theirs]));
  }

  stop(): void {
    this.#endRun?.();
    this.#endRun = undefined;
  }
}

function createFrame(): { element: HTMLIFrameElement; loaded: Promise<unknown> } {
  const element = document.createElement("iframe");
  element.sandbox.add("allow-scripts");
  Object.assign(element, { src: "sandbox.html", title: "Sandbox", hidden: true });
  const loaded = new Promise((resolve) => element.addEventListener("load", resolve, { once: true }));
  document.body.append(element);
  return { element, loaded };
}
