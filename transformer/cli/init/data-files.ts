// Configuration in YAML and in TOML.
import { isDeepStrictEqual } from "node:util";
import { parse as parseToml, TomlError } from "smol-toml";
import { type Document, isSeq, parseDocument } from "yaml";
import { CompileError } from "../../parse/errors.js";
import type { Json } from "../../system/json.js";
import { CannotEdit } from "./config-file.js";
import { lineBreakOf } from "./layout.js";
import type { TextFile } from "./text-file.js";
import { FIX_AND_RERUN, isObject } from "./workspace.js";

function yamlDocument(file: TextFile): Document {
  const document = parseDocument(file.text, { prettyErrors: false });
  const [error] = document.errors;
  if (!error) return document;
  const [start, end] = error.pos;
  throw new CompileError("syntax", file, { start, end }, `This is not YAML: ${error.message}.`, FIX_AND_RERUN);
}

export function readYaml(file: TextFile): Json {
  const value: unknown = yamlDocument(file).toJS();
  return isObject(value) ? value : {};
}

/** Adds a string at the end of a list at the top level. A single string there becomes a list. */
export function addToYamlList(file: TextFile, key: string, item: string): void {
  const document = yamlDocument(file);
  if (!isObject(document.toJS() ?? {})) throw new CannotEdit("its settings are not written as one object");
  const present = document.get(key, true);
  if (isSeq(present)) present.add(document.createNode(item));
  else document.set(key, document.createNode([document.get(key) ?? [], item].flat()));

  const indent = /^ +(?=\S)/m.exec(file.text)?.[0].length;
  const text = document.toString({ lineWidth: 0, flowCollectionPadding: false, ...(indent && { indent }) });
  file.text = text.replace(/\r?\n/g, lineBreakOf(file.text));
}

export function readToml(text: string): Json {
  try {
    return parseToml(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new CannotEdit(`it does not parse at ${error.line}:${error.column}`);
  }
}

/**
 * Adds a string at the start of a list, unless it is there. A single string becomes a list.
 *
 * @param path the names of the table, if any, and then the key
 */
export function addToTomlList(file: TextFile, path: readonly string[], item: string): void {
  const expected = readToml(file.text);
  const [tables, key] = [path.slice(0, -1), path.at(-1)!];
  const table = tables.reduce((parent, name) => Object((parent[name] ??= {})) as Json, expected);
  const present = [table[key] ?? []].flat();
  if (present.includes(item)) return;
  table[key] = [item, ...present];

  // The TOML parser keeps no layout, so the text is edited directly, and then parsed again to verify the edit.
  const text = withTomlItem(file.text, tables.join("."), key, JSON.stringify(item));
  if (!readsAs(text, expected)) throw new CannotEdit(`its \`${path.join(".")}\` is not written as a plain list`);
  file.text = text;
}

function readsAs(text: string, expected: Json): boolean {
  try {
    return isDeepStrictEqual(structuredClone(parseToml(text)), structuredClone(expected));
  } catch {
    return false;
  }
}

function withTomlItem(text: string, table: string, key: string, item: string): string {
  const lineBreak = lineBreakOf(text);
  const whole = text.replace(/[^\n]$/, `$&${lineBreak}`);
  const line = `${key} = [${item}]${lineBreak}`;
  const headers = [...whole.matchAll(/^[ \t]*\[+([\w.-]+)\]+.*\r?\n/gm)];
  const header = headers.find(([, name]) => name === table);
  if (table && !header) return `${whole}${whole && lineBreak}[${table}]${lineBreak}${line}`;

  const start = header ? header.index + header[0].length : 0;
  const end = headers.find(({ index }) => index >= start)?.index ?? whole.length;
  const section = whole.slice(start, end);
  const assignment = new RegExp(String.raw`^([ \t]*${key}[ \t]*=[ \t]*)(?:\[(\s*)(\]?)|("[^"]*"|'[^']*'))`, "m");
  const edited = assignment.test(section)
    ? section.replace(assignment, (_, head: string, space: string, closing: string, single?: string) =>
        single ? `${head}[${item}, ${single}]` : `${head}[${space}${item}${closing || `,${space || " "}`}`,
      )
    : line + (table || !whole ? "" : lineBreak) + section;
  return whole.slice(0, start) + edited + whole.slice(end);
}
