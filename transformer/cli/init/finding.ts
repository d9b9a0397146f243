import type { TextFile } from "./text-file.js";

/** What `init` has to say about one file or tool. */
export type Finding =
  | { readonly kind: "changed" | "ready"; readonly file: TextFile; readonly detail: string }
  | {
      /** A `manual` finding is work that is left to the user. A `note` stays true whatever the user does. */
      readonly kind: "manual" | "note";
      readonly subject: string;
      readonly detail: string;
      readonly lines: readonly string[];
    };

export const changed = (file: TextFile, detail: string): Finding => ({ kind: "changed", file, detail });

export const ready = (file: TextFile, detail: string): Finding => ({ kind: "ready", file, detail });

export function manual(subject: string, detail: string, lines: readonly string[] = []): Finding {
  return { kind: "manual", subject, detail, lines };
}

export function note(subject: string, detail: string, lines: readonly string[] = []): Finding {
  return { kind: "note", subject, detail, lines };
}
