// Compiles the namespaces of the built library as a bundler's build compiles any refinement, with their members split.
// Compiled code imports those members from `library/dispatchers/<Namespace>`, under the names that the format gives them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

/** @param toCommonJs converts the text of an ES module */
export async function compileLibrary(dist, toCommonJs) {
  const { transform } = await import(pathToFileURL(join(dist, "transformer/index.js")));
  const write = (name, code) => {
    for (const [folder, text] of Object.entries({ runtime: code, "cjs/runtime": toCommonJs(code) })) {
      mkdirSync(dirname(join(dist, folder, "library", name)), { recursive: true });
      writeFileSync(join(dist, folder, "library", name), text);
    }
  };

  const folder = join(dist, "runtime/library/namespaces");
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".js"))) {
    const filename = join(folder, file);
    const options = { filename, checksStaleness: false, splitsMembersOf: () => true };
    write(`namespaces/${file}`, transform(readFileSync(filename, "utf8"), options).code);

    const exported = Object.keys(await import(pathToFileURL(filename))).filter(
      (name) => name !== basename(file, ".js"),
    );
    const renamed = exported.map((name) => {
      const [, access, member] = name.split("$");
      if (access !== "call" && access !== "op") throw new Error(`The format has no name for ${name}.`);
      return `${name} as ${access === "op" ? "$" : ""}${member}`;
    });
    write(`dispatchers/${file}`, `export { ${renamed.join(", ")} } from "../namespaces/${file}";\n`);
  }
}
