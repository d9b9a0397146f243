// Compiles off the page's thread, so that typing never waits for it.
import type { Program } from "../program.js";
import { compileProgram } from "./compile-program.js";
import type { Reply } from "./result.js";

function replyTo(program: Program): Reply {
  try {
    return { result: compileProgram(program) };
  } catch (error) {
    return { crash: String(error) };
  }
}

self.onmessage = ({ data, ports: [port] }: MessageEvent<Program>) => port!.postMessage(replyTo(data));
