// A `require` for this package's own ES modules. Before Node 24, a required ES module cannot find its imports under
// Yarn's Plug'n'Play, so there each module is turned into CommonJS as it loads.
/* eslint-disable @typescript-eslint/no-require-imports -- this file is CommonJS */
import fs = require("node:fs");
import Module = require("node:module");
import path = require("node:path");
import url = require("node:url");

const converted = new Map<string, Module>();

function requireModule<Exports>(filename: string): Exports {
  const needsConverting = process.versions.pnp && Number.parseInt(process.versions.node) < 24;
  return (needsConverting ? requireConverted(filename) : require(filename)) as Exports;
}

function requireConverted(filename: string): unknown {
  if (converted.has(filename)) return converted.get(filename)!.exports;
  const { transformSync } = require("esbuild") as typeof import("esbuild");
  const { code } = transformSync(fs.readFileSync(filename, "utf8"), {
    format: "cjs",
    platform: "node",
    keepNames: true,
    define: {
      "import.meta.url": JSON.stringify(url.pathToFileURL(filename).href),
      "import.meta.filename": JSON.stringify(filename),
      "import.meta.dirname": JSON.stringify(path.dirname(filename)),
    },
  });

  const requireHere = Module.createRequire(filename);
  const loading = Object.assign(new Module(filename), {
    filename,
    require(specifier: string): unknown {
      const found = requireHere.resolve(specifier);
      return isEsModule(found) ? requireConverted(found) : requireHere(specifier);
    },
  });
  converted.set(filename, loading);
  (loading as unknown as { _compile(code: string, filename: string): void })._compile(code, filename);
  return loading.exports;
}

function isEsModule(filename: string): boolean {
  if (!filename.endsWith(".js")) return filename.endsWith(".mjs");
  for (let folder = path.dirname(filename); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const manifest = path.join(folder, "package.json");
    if (fs.existsSync(manifest)) return require(manifest).type === "module";
  }
  return false;
}

export = { requireModule };
