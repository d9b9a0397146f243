// Runs one program, and reports to the page through the port that came with it.
import { inspect } from "node-inspect-extracted";
import { captureConsole, type Print } from "./console.js";
import { LONGEST_ENTRY, type Modules, MOST_ENTRIES, type Report } from "./messages.js";
import { placeOf, runMain } from "./modules.js";
import { watchTimers } from "./timers.js";

function start({ data: modules, ports: [port] }: MessageEvent<Modules>): void {
  const report: (message: Report) => void = port!.postMessage.bind(port);

  let entries = 0;
  const clipped = (text: string): string => text.slice(0, LONGEST_ENTRY + 1);
  // One entry more than the page shows is sent, so that it knows of the excess. The rest would only clog its queue.
  const send = (message: Report): void => void (entries++ <= MOST_ENTRIES && report(message));
  const print: Print = (level, text) => {
    const index = entries;
    send({ kind: "print", level, text: clipped(text) });
    return (later) => report({ kind: "amend", index, text: clipped(later) });
  };
  const printUncaught = (thrown: unknown): void => {
    const place = thrown instanceof Error ? placeOf(thrown, modules) : undefined;
    const what = thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : inspect(thrown);
    send({ kind: "uncaught", text: clipped(`Uncaught ${what}`), ...place });
  };

  let [isBusy, hasEnded] = [true, false];
  const defer = setTimeout.bind(self);
  const hasTimers = watchTimers(update);
  function update(): void {
    if (!isBusy) report({ kind: "busy" });
    isBusy = true;
    // In a task of its own, which comes only after the code and the promises that are now running have ended.
    defer(() => {
      if (!isBusy || !hasEnded || hasTimers()) return;
      isBusy = false;
      report({ kind: "idle" });
    });
  }

  captureConsole(print);
  self.addEventListener("error", (event) => {
    event.preventDefault();
    printUncaught(event.error);
  });
  self.addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    printUncaught(event.reason);
  });

  report({ kind: "busy" });
  void runMain(modules)
    .catch(printUncaught)
    .then(() => {
      hasEnded = true;
      update();
    });
}

self.addEventListener("message", start, { once: true });
