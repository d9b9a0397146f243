import type { TextDocument } from "vscode-languageserver-textdocument";
import { checkedFile } from "../../editor/checked-file.js";
import type { Checked } from "../../typescript/checked.js";
import type { State } from "../../typescript/native/session.js";
import type { RefinedFile } from "../../typescript/refined-file.js";
import type { Shown } from "./documents.js";
import type { Mapping } from "./mapping.js";

/** One request about one document, once the views that it depends on are up to date. */
export interface Request {
  readonly uri: string;
  readonly filename: string;
  /** The source, as it was when the request came. */
  readonly document: TextDocument;
  /** This is absent for a file with no refinements. */
  readonly shown: Shown | undefined;
  readonly mapping: Mapping;
  readonly files: ReadonlyMap<string, RefinedFile>;
  /**
   * Gives the types of the file's project, or `undefined` once anything has changed, as it may have during an `await`.
   */
  types(): State | undefined;
  /** The text that TypeScript has for any file: its check view, its buffer, or what is on the disk. */
  readonly checkedText: (filename: string) => TextDocument;
  /** Asks TypeScript's server, by default with the request's own method. */
  ask<Result>(params: object, method?: string): Promise<Result | null>;
}

/** The request's file with its types, if those are still current. */
export function checkedFileOf({ filename, document, files, types }: Request): Checked | undefined {
  const state = types();
  return state && checkedFile(state, files, { filename, text: document.getText() });
}
