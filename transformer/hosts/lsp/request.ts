import type { TextDocument } from "vscode-languageserver-textdocument";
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
  /** Absent for a file with no refinements. */
  readonly shown: Shown | undefined;
  readonly mapping: Mapping;
  readonly files: ReadonlyMap<string, RefinedFile>;
  /** The types of the file's project. `undefined` once anything has changed, as it may have during an `await`. */
  types(): State | undefined;
  /** Asks TypeScript's server, by default with the request's own method. */
  ask<Result>(params: object, method?: string): Promise<Result | null>;
}
