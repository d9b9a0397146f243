import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import { transformSync } from "@babel/core";
import { parse } from "@babel/parser";
import { transform } from "../dist/transformer/index.js";
import { PEERS, race, scratchProject, times } from "./support.js";
import { buildWithTsover } from "./tsover.js";

const OWN_REFINEMENT = `import { refine } from "ts-refinements";
  export const Own = refine(Array, { second() { return this[1]; }, push(...items) { return super.push(...items); } });`;

export function measure() {
  const project = scratchProject();
  const folder = join(PEERS, "rxjs/src");
  const files = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => ({ filename: project.path(`src/${name}`), name, text: readFileSync(join(folder, name), "utf8") }));
  const eachFile = (compile) => () => {
    let size = 0;
    for (const file of files) size += compile(file)?.code.length ?? 1;
    if (size < files.length) throw new Error("Nothing was compiled.");
  };
  const babel = (text, filename, plugins = []) => {
    const parserOpts = { plugins: ["typescript"] };
    return transformSync(text, { filename, configFile: false, babelrc: false, sourceMaps: true, parserOpts, plugins });
  };

  project.write("src/own.ts", OWN_REFINEMENT);
  for (const { name, text } of files) project.write(`src/${name}`, text);
  const ownHeader = ({ name }) =>
    `import { Own } from "./${"../".repeat(name.split(sep).length - 1)}own.js"; using Own;`;
  const withHeader = (header, read) =>
    eachFile((file) => read(transform(`${header(file)}\n${file.text}`, { filename: file.filename })));
  const withMap = (result) => result.map.mappings && result;
  const withUsing = (operands) => withHeader(() => `using ${operands};`, withMap);
  const { base, parser, own, ownWithMap, methods, operators, plain } = race(
    {
      base: eachFile(({ filename, text }) => babel(text, filename)),
      parser: () =>
        files.map(
          ({ text }) => parse(text, { sourceType: "module", plugins: ["typescript"], attachComment: false }).end,
        ),
      own: withHeader(ownHeader, (result) => result),
      ownWithMap: withHeader(ownHeader, withMap),
      methods: withUsing("Refinements.String, Refinements.Array"),
      // It has `[]` and most operators, so nearly every file with code has sites.
      operators: withUsing("Refinements.RubyArray"),
      plain: eachFile(({ filename, text }) => transform(text, { filename })),
    },
    25,
  );

  const jetblack = createRequire(import.meta.url)("@jetblack/operator-overloading");
  const tsoverFiles = files.map(({ name, text }) => project.write(`src/${name}`, `"use tsover";\n${text}`));
  const overload = eachFile(({ filename, text }) => {
    try {
      return babel(`"operator-overloading enabled";\n${text}`, filename, [jetblack]);
    } catch {
      // It takes `-1` in a type for an operator, and throws. The time that it spent still counts.
      return null;
    }
  });
  const peers = race({ "@jetblack": overload }, 1);
  // tsover rebuilds its program for each file, so a sample has to stand for the rest.
  const sample = tsoverFiles.filter((_, index) => index % 50 === 0);
  const { tsover } = race({ tsover: () => buildWithTsover(project, sample) }, 1);
  peers[`tsover (from ${sample.length} files)`] = (tsover * files.length) / sample.length;

  const row = (name, time, least) => ({
    name,
    beside: `Babel, no plugin (${base.toFixed(0)} ms)`,
    result: `${times(base / time)} faster`,
    target: `≥ ${least}×`,
    isMet: base / time >= least,
  });
  return [
    {
      ...row(`transform, ${files.length} rxjs files that import one refinement`, own, 4),
      peers: [`with its map ${times(base / ownWithMap)} faster`],
    },
    {
      ...row("the same with the library's methods, and the map", methods, 5),
      peers: [
        `parsing alone ${times(base / parser)} faster`,
        ...Object.entries(peers).map(([peer, time]) => `${peer} ${times(time / base)} slower`),
      ],
    },
    row("the same, with operators refined", operators, 5),
    row("the same files without refinements", plain, 100),
  ];
}
