// The script of sandbox.html, which the page embeds with an origin of its own. A program runs in a worker below it:
// the worker has that origin and the frame's ban on requests, has no document to navigate, and can be ended at any time.
import workerSource from "generated:sandbox-worker";
import type { Modules } from "./messages.js";

const workerUrl = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
let worker: Worker | undefined;

self.onmessage = ({ data, ports, source }: MessageEvent<Modules | undefined>) => {
  // Embedded without `sandbox`, this page would run another site's code with the playground's origin.
  if (self.origin !== "null" || source !== parent) return;
  worker?.terminate();
  worker = data && new Worker(workerUrl);
  worker?.postMessage(data, [...ports]);
};
