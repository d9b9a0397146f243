// Passes signals on to a child process, so that it gets each of them once.
import { type ChildProcess, spawn } from "node:child_process";

/**
 * No signal is forwarded on Windows, which sends Ctrl+C to every process of the console itself. There, `kill` would
 * give the child no time to clean up.
 */
export const FORWARDED_SIGNALS: readonly NodeJS.Signals[] =
  process.platform === "win32" ? [] : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2"];

/**
 * A signal for the whole process group, such as that of Ctrl+C, reaches the child by itself. Node does not say whom a
 * signal was sent to. So an idle `cat` is kept in the group, and its input is closed after a signal. Unless the signal has
 * ended it by then, the signal was for this process alone.
 */
export function forwardSignals(child: ChildProcess): void {
  if (process.platform === "win32") return void process.on("SIGINT", () => {});
  let witness = startWitness();
  child.on("close", () => witness.stdin!.end());

  for (const signal of FORWARDED_SIGNALS) {
    process.on(signal, async () => {
      const asked = witness;
      witness = startWitness();
      if (!(await wasEndedBy(signal, asked))) child.kill(signal);
    });
  }
}

function startWitness(): ChildProcess {
  // SIGQUIT would leave a core file. Where there is no shell or no `cat`, every signal is forwarded.
  const witness = spawn("/bin/sh", ["-c", "ulimit -c 0; exec cat"], { stdio: ["pipe", "ignore", "ignore"] });
  witness.on("error", () => {}).stdin.on("error", () => {});
  return witness;
}

async function wasEndedBy(signal: NodeJS.Signals, witness: ChildProcess): Promise<boolean> {
  witness.stdin!.end();
  if (witness.exitCode === null && witness.signalCode === null)
    await new Promise((ended) => witness.on("close", ended));
  return witness.signalCode === signal;
}
