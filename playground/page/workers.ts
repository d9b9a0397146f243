// The page's side of the workers that compile and check a program.
import type { Reply } from "../replies.js";

type Script = "typescript" | "compiler" | "checker";

declare global {
  /** Each script sets its entry. A page that is opened from the disk may load a script, but not a worker, from a file. */
  var workerScripts: Partial<Record<Script, string>> | undefined;
}

async function textOf(name: Script): Promise<string> {
  if (!globalThis.workerScripts?.[name]) {
    await new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: `${name}.js`, onload: resolve });
      script.onerror = () => reject(new Error(`${name}.js could not be loaded.`));
      document.head.append(script);
    });
  }
  return workerScripts![name]!;
}

/** A worker that starts when it is first asked something, and again after it has failed. */
export class LazyWorker {
  #worker: Promise<Worker> | undefined;
  #hasAnswered = false;

  constructor(private readonly script: Exclude<Script, "typescript">) {}

  get isReady(): boolean {
    return this.#hasAnswered;
  }

  /** Faults of the program are in the result. It rejects only if the worker itself fails. */
  async ask<Result>(question: unknown): Promise<Result> {
    const worker = await (this.#worker ??= this.#start());
    const { port1, port2 } = new MessageChannel();
    const reply = await new Promise<Reply<Result>>((resolve) => {
      port1.onmessage = ({ data }: MessageEvent<Reply<Result>>) => resolve(data);
      worker.onerror = ({ message }) => {
        this.#worker = undefined;
        resolve({ crash: message });
      };
      worker.postMessage(question, [port2]);
    });
    port1.close();
    if ("crash" in reply) throw new Error(reply.crash);
    this.#hasAnswered = true;
    return reply.result;
  }

  async #start(): Promise<Worker> {
    try {
      const scripts = await Promise.all([textOf("typescript"), textOf(this.script)]);
      return new Worker(URL.createObjectURL(new Blob(scripts, { type: "text/javascript" })));
    } catch (error) {
      this.#worker = undefined;
      throw error;
    }
  }
}
