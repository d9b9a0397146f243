// What a process uses together with its descendants, such as the native compiler of TypeScript 7.
import { readdirSync, readFileSync } from "node:fs";

const SAMPLING_MILLISECONDS = 15;
const TICKS_PER_SECOND = 100;

/** Lists each process of a tree with its use so far. It is empty on a system without `/proc`. */
function sample(pid) {
  try {
    const read = (name) => readFileSync(`/proc/${pid}/${name}`, "utf8");
    const [user, system] = read("stat").split(") ")[1].split(" ").slice(11, 13).map(Number);
    const megabytes = Number(/VmRSS:\s*(\d+)/.exec(read("status"))?.[1] ?? 0) / 1024;
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => read(`task/${task}/children`).match(/\d+/g) ?? [],
    );
    return [{ pid, seconds: (user + system) / TICKS_PER_SECOND, megabytes }, ...children.flatMap(sample)];
  } catch {
    // The process has just ended.
    return [];
  }
}

const sum = (numbers) => [...numbers].reduce((a, b) => a + b, 0);

/** Measures a process while an action lasts. Nothing waits for some of the descendants, so they have to be sampled. */
export async function usageOf(pid, action) {
  const seconds = new Map();
  let peak = 0;
  const look = () => {
    const processes = sample(pid);
    for (const each of processes) seconds.set(each.pid, each.seconds);
    peak = Math.max(peak, sum(processes.map(({ megabytes }) => megabytes)));
    return sum(seconds.values());
  };
  const [start, before, timer] = [performance.now(), look(), setInterval(look, SAMPLING_MILLISECONDS)];
  await action().finally(() => clearInterval(timer));
  return { "wall time": (performance.now() - start) / 1000, "processor time": look() - before, "peak memory": peak };
}

/** The least of each quantity over some rounds. */
export async function leastUsage(rounds, measure) {
  const all = [];
  while (all.length < rounds) all.push(await measure());
  return Object.fromEntries(Object.keys(all[0]).map((name) => [name, Math.min(...all.map((each) => each[name]))]));
}
