// Changes CommonJS modules in memory as Node loads them. No file on the disk is touched.
/* eslint-disable @typescript-eslint/no-require-imports -- this file is CommonJS */
import Module = require("node:module");

interface LoadingModule {
  exports: unknown;
  filename: string;
  _compile(text: string, filename: string, ...rest: unknown[]): unknown;
}

interface Internals {
  prototype: LoadingModule;
  _extensions: Record<string, (module: LoadingModule, filename: string) => void>;
}

const internals = Module as unknown as Internals;

/** Makes Node compile each module whose path matches from the text that `patch` returns. */
function patchSource(path: RegExp, patch: (text: string, filename: string) => string): void {
  const patched = new WeakSet<LoadingModule>();
  const wrap = (compile: LoadingModule["_compile"]): LoadingModule["_compile"] =>
    function (this: LoadingModule, text, filename, ...rest) {
      if (!path.test(filename) || patched.has(this)) return compile.call(this, text, filename, ...rest);
      patched.add(this);
      return compile.call(this, patch(text, filename), filename, ...rest);
    };

  // Both `_compile` and the loader are wrapped, because vue-tsc calls `_compile` without the loader, and ts-node
  // replaces the `_compile` of the prototype.
  internals.prototype._compile = wrap(internals.prototype._compile);
  const load = internals._extensions[".js"]!;
  internals._extensions[".js"] = (module, filename) => {
    if (path.test(filename)) module._compile = wrap(module._compile);
    load(module, filename);
  };
}

/** Calls `patch` with each module whose path matches, once it has run and before anything else sees its exports. */
function patchExports<Exports>(path: RegExp, patch: (module: { exports: Exports; filename: string }) => void): void {
  const load = internals._extensions[".js"]!;
  internals._extensions[".js"] = (module, filename) => {
    load(module, filename);
    if (path.test(filename)) patch(module as LoadingModule & { exports: Exports });
  };
}

export = { patchExports, patchSource };
