// Finishes the built library. It writes a module of dispatchers for each namespace, which compiled code imports one by
// one, and compiles the namespaces themselves, so that they have manifests and probes as any refinement does.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";

const quote = JSON.stringify;

export async function finishLibrary(dist) {
  const library = join(dist, "runtime/library");
  const load = (name) => import(pathToFileURL(join(dist, name)));
  const write = (name, code) => {
    const options = { compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 } };
    for (const [folder, text] of [
      ["runtime", code],
      ["cjs/runtime", ts.transpileModule(code, options).outputText],
    ]) {
      mkdirSync(dirname(join(dist, folder, "library", name)), { recursive: true });
      writeFileSync(join(dist, folder, "library", name), text);
    }
  };

  const source = readFileSync(join(library, "refinements.js"), "utf8");
  const names = {
    operators: await load("runtime/define/operator-names.js"),
    targets: Object.entries(await load("runtime/library/targets.js")),
    functions: new Map(),
  };
  const { candidate } = await load("runtime/dispatch/lookup.js");
  const { mayRead } = await load("runtime/dispatch/probes.js");
  for (const [, module] of source.matchAll(/^import \* as \w+ from "\.\/(.+\/.+)";/gm)) {
    for (const [name, value] of Object.entries(await load(`runtime/library/${module}`))) {
      names.functions.set(value, { module, name });
    }
  }
  for (const [namespace, { parts }] of Object.entries(await load("runtime/library/refinements.js"))) {
    write(`dispatchers/${namespace}.js`, dispatchersOf(parts, names, { candidate, mayRead }));
  }

  const { transform } = await load("transformer/index.js");
  write("refinements.js", transform(source, { filename: join(library, "refinements.js") }).code);
}

function dispatchersOf(
  parts,
  { operators: { OPERATOR_NAMES, operatorsServedBy }, targets, functions },
  { candidate, mayRead },
) {
  const modules = new Map();
  const reference = (value) => {
    const { module, name } = functions.get(value);
    if (!modules.has(module)) modules.set(module, `module${modules.size}`);
    return `${modules.get(module)}[${quote(name)}]`;
  };
  const isOperator = (key) => Object.hasOwn(OPERATOR_NAMES, key);
  const servedBy = (name) => (isOperator(name) ? operatorsServedBy(name) : [name]);

  const keys = new Set(parts.flatMap(({ members }) => Object.keys(members).flatMap(servedBy)));
  const declarations = [...keys].map((key, index) => {
    const definers = parts.flatMap(({ target, members, isStatic }) => {
      const own = Object.entries(members).filter(([name]) => servedBy(name).includes(key));
      return own.length > 0 ? [{ target, own, isStatic }] : [];
    });
    const read = `(x) => x[${quote(key)}]`;
    const [{ target, own, isStatic }] = definers;
    const isStringMethod = definers.length === 1 && target === String && !isStatic && !isOperator(key);
    const call = isStringMethod ? `stringMethod(${quote(key)}, ${reference(own[0][1].value)}, ${read})` : general();
    const name = isOperator(key) ? `$${OPERATOR_NAMES[key]}` : key;
    return `const member${index} = /* @__PURE__ */ ${call};\nexport { member${index} as ${name} };`;

    function general() {
      const lists = definers.map(({ target, own, isStatic }) => {
        const members = own.map(([name, { value }]) => `${quote(name)}: { value: ${reference(value)} }`);
        return `[targets.${targets.find(([, each]) => each === target)[0]}, { ${members.join(", ")} }, ${isStatic}]`;
      });
      const readsFirst = definers.every((definer) => mayRead(candidate(definer), key));
      const has = readsFirst ? "" : `, has: { ${quote(key)}: (x) => ${quote(key)} in x }`;
      const probes = `{ read: { ${quote(key)}: ${read} }${has} }`;
      const [link, given] = isOperator(key) ? ["linkOperator", "{}"] : ["linkMethod", probes];
      return `libraryMember(${link}, ${quote(key)}, ${given}, ${lists.join(", ")})`;
    }
  });

  return [
    'import { libraryMember } from "../../dispatch/library-member.js";',
    'import { linkMethod } from "../../dispatch/methods.js";',
    'import { linkOperator } from "../../dispatch/operators.js";',
    'import { stringMethod } from "../../dispatch/string-method.js";',
    'import * as targets from "../targets.js";',
    ...[...modules].map(([module, local]) => `import * as ${local} from "../${module}";`),
    ...declarations,
    "",
  ].join("\n");
}
