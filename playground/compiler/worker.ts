// Compiles off the page's thread, so that typing never waits for it.
import { answerMessages } from "../replies.js";
import { compileProgram } from "./compile-program.js";

answerMessages(compileProgram);
