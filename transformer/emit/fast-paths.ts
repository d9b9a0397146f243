// Writes the tests that a dispatcher tries before the lookup. An engine learns types by the place in the code, so tests
// that all dispatchers shared would be slow for each. `runtime/dispatch/paths.ts` gives them their classes and members.
import type { Access } from "../../runtime/define/format.js";
import { isInPlaceOperator, OPERATOR_NAMES, operatorsAnsweredBy } from "../../runtime/define/operator-names.js";
import { callKeys, isOperatorKey, isUnaryOperator, rightKeys } from "../resolve/operators.js";
import { isInstalled } from "../resolve/packages.js";
import type { Part, Refinement } from "../resolve/refinements.js";
import { nameOf } from "../scope/active-refinements.js";
import type { Analysis } from "../scope/analyze.js";
import { accessor } from "../text/tokens.js";
import type { FileContext } from "./file-context.js";
import { type PathTest, pathTestsOf } from "./path-tests.js";

/** One dispatcher of a refinement. The `key` is a member's name or an operator. */
export interface Entry {
  readonly access: Access;
  readonly key: string;
}

/** A definition has no tests for a module of more functions than this. A file that calls one of them writes its own. */
const LARGEST_MODULE = 32;

/** The name of a dispatcher in its table. */
export const tableName = ({ access, key }: Entry): string => (access === "op" ? OPERATOR_NAMES[key]! : key);

/** The dispatchers that some of the parts have a member for. */
export function entriesOf(parts: readonly Part[]): Entry[] {
  const entries = new Map<string, Entry>();
  for (const member of parts.flatMap(({ keys }) => [...keys])) {
    const [name, kind] = [nameOf(member), member.slice(0, member.indexOf(" "))];
    const isOperator = isOperatorKey(name) && (kind === "call" || kind === "right");
    const accesses: Access[] = isOperator ? ["op"] : kind === "get" ? ["get", "call"] : [kind as Access];
    for (const access of accesses) {
      for (const key of isOperator ? operatorsAnsweredBy(name) : [name])
        entries.set(`${access} ${key}`, { access, key });
    }
  }
  return [...entries.values()];
}

/** Those of the parts that have a member for a dispatcher, in the same order. */
export function definersOf(parts: readonly Part[], { access, key }: Entry): Part[] {
  const members =
    access === "get" || access === "set" ? [`${access} ${key}` as const] : [...callKeys(key), ...rightKeys(key)];
  return parts.filter(({ keys }) => members.some((member) => keys.has(member)));
}

/** Whether the manifest of a part that is compiled now gets tests for a dispatcher, given that it is the strongest definer. */
export function getsPaths({ members, keys }: Part, { access, key }: Entry): boolean {
  const isInLargeModule = members!.fromModules.size > LARGEST_MODULE && members!.fromModules.has(key);
  return !isInLargeModule && (access !== "call" || keys.has(`call ${key}`));
}

/** Whether a refinement's own dispatcher has tests for all its definers, so that a site gains nothing by linking another. */
export function hasOwnPaths({ call, parts }: Refinement, entry: Entry, { project }: Analysis): boolean {
  const definers = definersOf(parts, entry);
  const strongest = definers.at(-1);
  if (!strongest) return false;
  const { file } = strongest.call;
  // A package that was built without the compiler, or by an older one, may run on a runtime that has no such tables.
  const isElsewhere = isInstalled(call.file.filename) && call.file !== project.entry;
  if (isElsewhere && (!strongest.manifest || file !== call.file)) return false;
  if (strongest.manifest) {
    return (
      strongest.manifest.hasPaths(entry.access, tableName(entry)) && definers.every((each) => each.call.file === file)
    );
  }
  return getsPaths(strongest, entry) && (definers.length === 1 || strongest.call.outer().parent!.node === call.node);
}

/** With more classes than this, one read for them all would meet too many shapes for an engine to tell apart. */
const MOST_CLASSES_AFTER_READ = 3;

/**
 * Declares a top-level function that makes a dispatcher, and returns its name.
 *
 * @param definers weakest first
 */
export function declarePaths(entry: Entry, definers: readonly Part[], context: FileContext): string {
  const { access, key } = entry;
  const { imports, names, placements } = context;
  const { tests, mayRead } = pathTestsOf(access, key, definers, context);
  // A read before the tests shows V8 the receiver's shape, from which it works them out as it compiles.
  const readsFirst = mayRead && tests.filter(({ kind }) => kind === "class").length <= MOST_CLASSES_AFTER_READ;
  // A primitive's test comes before that read, and leads to `rest` while its refinement is off.
  const unread = tests.flatMap(({ kind, covers }) =>
    kind === "primitive" ? [`${covers} ? x${accessor(key)} : `] : [],
  );
  const read = access === "get" && readsFirst ? `(x, found) => ${unread.join("")}found` : `(x) => x${accessor(key)}`;
  const constants = [
    ...tests.map(({ declaration }) => declaration),
    `rest = paths.rest(${access === "op" ? nativeOperator(key) : access === "set" ? "" : read})`,
    ...(access === "call" ? [`apply = ${imports.runtime("apply")}`] : []),
  ];

  const dispatcher = access === "call" ? methodCode(key, tests, readsFirst) : operationCode(entry, tests, readsFirst);
  const check = (access === "call" ? mayRead : readsFirst) ? `${imports.runtime("unlessReadable")}(paths) ?? ` : "";
  const name = names.fresh(`${access === "get" || access === "set" ? `${access}_` : ""}${tableName(entry)}Paths`);
  // Sloppy code ties `arguments` to the parameters, which is slow.
  const strict = access === "call" ? '"use strict"; ' : "";
  const value = check && access !== "call" ? `(${dispatcher})` : dispatcher;
  placements.top.functions.push(
    `function ${name}(paths) { ${strict}const ${constants.join(", ")}; return ${check}${value}; }`,
  );
  return name;
}

/** The property is read at most once, and `rest` gets what was found as its `this`. */
function methodCode(name: string, tests: readonly PathTest[], readsFirst: boolean): string {
  const branchOf = ({ covers, wins, member }: PathTest): string => {
    const call = `return apply(${member}, void 0, arguments);`;
    return wins ? `if (${covers}) { if (${wins}) ${call} }` : `if (${covers}) ${call}`;
  };
  const classes = readsFirst ? tests.filter(({ kind }) => kind === "class") : [];
  const branches = tests.filter((each) => !classes.includes(each)).map(branchOf);
  if (readsFirst) {
    const inner = classes.map((each) => branchOf({ ...each, wins: undefined })).join(" ");
    // The value has a constant and a call of its own, since V8 inlines a native method only if nothing else can be there.
    const body = `const value = x${accessor(name)}; if (value === void 0) { ${inner} } return apply(rest, value, arguments);`;
    branches.push(`if (x !== null && x !== void 0) { ${body} }`);
  }
  const reads = branches.some((branch) => branch.includes("(found = x"));
  const rest = `return apply(rest, ${reads ? "found" : "void 0"}, arguments);`;
  return `function (x) { ${reads ? "let found; " : ""}${[branches.join(" else "), rest].join(" ").trim()} }`;
}

function operationCode({ access, key }: Entry, tests: readonly PathTest[], readsFirst: boolean): string {
  const isUnary = access === "get" || (access === "op" && isUnaryOperator(key));
  const parameters = isUnary ? "x" : access === "op" && key === "[]=" ? "x, y, z" : "x, y";
  const choiceOf = (list: readonly PathTest[], otherwise: string): string =>
    list
      .map(
        ({ kind, covers, wins, member }) =>
          `${covers}${wins ? ` && (${wins})` : ""} ? ${member}(${kind === "right" ? "y, x" : parameters}) : `,
      )
      .join("") + otherwise;
  if (!readsFirst) return `(${parameters}) => ${choiceOf(tests, `rest(${parameters})`)}`;

  const primitives = tests
    .filter(({ kind }) => kind === "primitive")
    .map(({ covers, member }) => `if (${covers}) return ${member}(x); `);
  const classes = choiceOf(
    tests.filter(({ kind }) => kind === "class"),
    "rest(x, found)",
  );
  return `(x) => { ${primitives.join("")}if (x === null || x === void 0) return rest(x); const found = x${accessor(key)}; return ${classes}; }`;
}

/** JavaScript's own operator. An assignment has none here, since the runtime knows whether the site is strict. */
function nativeOperator(key: string): string {
  if (key === "[]") return "(x, y) => x[y]";
  if (key === "[]=" || key === "<=>" || isInPlaceOperator(key)) return "";
  return isUnaryOperator(key) ? `(x) => ${key[0]}x` : `(x, y) => x ${key} y`;
}
