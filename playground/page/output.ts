// The pane below the editors: what the program printed, or why it did not run.
import type { Problem } from "../compiler/result.js";
import type { Level } from "../sandbox/messages.js";
import { byId, element } from "./dom.js";
import { describeProblem } from "./problems.js";

export type Status = "Running" | "Finished" | "Stopped" | "Not run";

export class Output {
  readonly #log = byId("log", HTMLDivElement);
  readonly #status = byId("status", HTMLSpanElement);
  /** The last run's output stays until the next has some, so that the pane does not flash as one types. */
  #isOutdated = false;

  begin(): void {
    this.#isOutdated = true;
    this.setStatus("Running");
  }

  setStatus(status: Status): void {
    if (status !== "Running") this.#append();
    this.#status.textContent = this.#status.dataset.status = status;
    this.#log.setAttribute("aria-busy", String(status === "Running"));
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
