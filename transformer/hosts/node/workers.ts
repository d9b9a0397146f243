import type { ForkOptions } from "node:child_process";
import { createRequire, syncBuiltinESMExports } from "node:module";
import type { WorkerOptions } from "node:worker_threads";

/**
 * Makes child processes and workers start as if this process had been given more flags. `fork` reads `execArgv` by
 * itself, but a worker inherits only the flags that Node really had. A pool may give a child or a worker its own list
 * of flags.
 *
 * @param evalFlags further flags for a worker that is given its code as text, for which Node ignores `--import`
 */
export function passOnFlags(flags: readonly string[], evalFlags: readonly string[]): void {
  process.execArgv.push(...flags);
  const withFlags = (execArgv: readonly string[]): string[] =>
    flags.every((flag) => execArgv.includes(flag)) ? [...execArgv] : [...execArgv, ...flags];
  const require = createRequire(import.meta.url);

  const children = require("node:child_process") as typeof import("node:child_process");
  const amend = (argument: unknown): unknown => {
    const { execArgv, execPath = process.execPath } = Object(argument) as ForkOptions;
    return execArgv && execPath === process.execPath ? { ...argument!, execArgv: withFlags(execArgv) } : argument;
  };
  children.fork = new Proxy(children.fork, { apply: (fork, self, args) => Reflect.apply(fork, self, args.map(amend)) });

  const threads = require("node:worker_threads") as typeof import("node:worker_threads");
  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, [file, options]: [unknown, WorkerOptions?], subclass) {
      const more = options?.eval ? evalFlags : [];
      const start = (execArgv: string[]): object =>
        Reflect.construct(Worker, [file, { ...options, execArgv: [...execArgv, ...more] }], subclass);
      if (options?.execArgv) return start(withFlags(options.execArgv));
      try {
        return start(process.execArgv);
      } catch (error) {
        // Node's error names the flags that hold for the whole process. A worker has those anyway, so they are left
        // out.
        const { code, message } = error as NodeJS.ErrnoException;
        if (code !== "ERR_WORKER_INVALID_EXEC_ARGV") throw error;
        return start(process.execArgv.filter((flag) => !message.includes(flag)));
      }
    },
  });
  syncBuiltinESMExports();
}
