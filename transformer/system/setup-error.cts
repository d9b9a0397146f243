// This file is CommonJS, because code that `exec` preloads in every process throws the error too.

/** A fault in how a tool is installed, configured or run. A fault in the user's code is a `CompileError`. */
class SetupError extends Error {
  override readonly name = "SetupError";

  constructor(problem: string, hint: string) {
    super(`${problem}\nhint: ${hint}`);
    // Tools print `stack`, and this package's frames would only bury the hint.
    this.stack = this.message;
  }
}

export = SetupError;
