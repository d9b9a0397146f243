// The page's side of the compiler's worker.
import type { Reply, Result } from "../compiler/result.js";
import type { Program } from "../program.js";

declare global {
  /** Set by compiler.js. A page that is opened from the disk may load a script, but not a worker, from a file. */
  var compilerSource: string;
}

let worker: Promise<Worker> | undefined;

function startWorker(): Promise<Worker> {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: "compiler.js" });
    script.onload = () =>
      resolve(new Worker(URL.createObjectURL(new Blob([compilerSource], { type: "text/javascript" }))));
    script.onerror = () => {
      worker = undefined;
      reject(new Error("compiler.js could not be loaded."));
    };
    document.head.append(script);
  });
}

/** Faults of the program are in the result. It rejects only if the compiler itself fails. */
export async function compile(program: Program): Promise<Result> {
  const started = await (worker ??= startWorker());
  const { port1, port2 } = new MessageChannel();
  const reply = await new Promise<Reply>((resolve) => {
    port1.onmessage = ({ data }: MessageEvent<Reply>) => resolve(data);
    started.onerror = ({ message }) => {
      worker = undefined;
      resolve({ crash: message });
    };
    started.postMessage(program, [port2]);
  });
  port1.close();
  if ("crash" in reply) throw new Error(reply.crash);
  return reply.result;
}
