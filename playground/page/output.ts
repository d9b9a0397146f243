// The pane below the editors: what the program printed, or why it did not run.
import type { Problem } from "../compiler/result.js";
import type { Level } from "../sandbox/messages.js";
import { byId, element } from "./dom.js";
import { describeProblem } from "./problems.js";

export type Status = "Loading the compiler" | "Running" | "Finished" | "Failed" | "Stopped" | "Not run";

export class Output {
  readonly #log = byId("log", HTMLDivElement);
  readonly #status = byId("status", HTMLSpanElement);
  /** The last run's output stays until the next has some, so that the pane does not flash as one types. */
  #isOutdated = false;

  begin(isCompilerReady: boolean): void {
    this.#isOutdated = true;
    this.setStatus(isCompilerReady ? "Running" : "Loading the compiler");
  }

  setStatus(status: Status): void {
    const isBusy = status === "Running" || status === "Loading the compiler";
    if (!isBusy) this.#append();
    this.#status.textContent = this.#status.dataset.status = status;
    this.#log.setAttribute("aria-busy", String(isBusy));
    // The reason for either is the last entry.
    if (status === "Failed" || status === "Stopped") this.#log.scrollTop = this.#log.scrollHeight;
  }

  /** In one column, the output may be below the screen. */
  reveal(): void {
    this.#log.parentElement!.scrollIntoView({ block: "nearest" });
  }

  /** @param onClick leads to the first type error, if there is one */
  setTypeStatus(text: string, onClick?: () => void): void {
    const summary = Object.assign(element(onClick ? "button" : "span", onClick ? "place" : "", text), {
      onclick: onClick,
    });
    byId("types", HTMLSpanElement).replaceChildren(summary);
  }

  amend(index: number, text: string): void {
    this.#log.children[index]?.replaceChildren(text);
  }

  print(level: Level | "notice", text: string): void {
    this.#append(element("div", `entry ${level}`, text));
  }

  printProblem(name: string, problem: Problem, reveal: () => void): void {
    const place = element("button", "place", `${name}:${problem.line}:${problem.column}`);
    place.onclick = reveal;
    this.#append(element("div", "entry error", place, ` ${problem.code}`, ...describeProblem(problem)));
  }

  #append(...entries: HTMLElement[]): void {
    if (this.#isOutdated) this.#log.replaceChildren();
    this.#isOutdated = false;
    this.#log.append(...entries);
  }
}
