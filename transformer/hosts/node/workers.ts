import { createRequire, syncBuiltinESMExports } from "node:module";
import type { WorkerOptions } from "node:worker_threads";

/**
 * Makes child processes and workers start as if this process had been given more flags. `fork` reads `execArgv` by
 * itself, but a worker inherits only the flags that Node really had.
 */
export function passOnFlags(flags: readonly string[]): void {
  process.execArgv.push(...flags);
  const threads = createRequire(import.meta.url)("node:worker_threads") as typeof import("node:worker_threads");
  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, [file, options]: [unknown, WorkerOptions?], subclass) {
      const start = (execArgv: string[]): object =>
        Reflect.construct(Worker, [file, { ...options, execArgv }], subclass);
      if (options?.execArgv) return start(options.execArgv);
      try {
        return start(process.execArgv);
      } catch (error) {
        // Node names the flags that hold for the whole process, which a worker has anyway.
        const { code, message } = error as NodeJS.ErrnoException;
        if (code !== "ERR_WORKER_INVALID_EXEC_ARGV") throw error;
        return start(process.execArgv.filter((flag) => !message.includes(flag)));
      }
    },
  });
  syncBuiltinESMExports();
}
