// Which files are still to be checked and emitted, for the commands that do not have TypeScript's builder to tell them.
import type { Compilation, Files } from "./compiler.js";
import { hash, holds } from "./inputs.js";
import type { KnownFile, Stage } from "./memory.js";

export type Emitted = Pick<Compilation, "outputs" | "kept">;

export interface SourceOutputs {
  readonly source: string;
  readonly outputs: Files;
  /** Whether these are all the outputs that the source should have, with no error. */
  readonly isComplete: boolean;
}

export class Progress {
  /** @param files the files in the memory, which this class updates. Nothing is skipped for a file that is not there. */
  constructor(private readonly files: ReadonlyMap<string, KnownFile>) {}

  /** Picks the files that have not passed a stage of checking. */
  pending(stage: Stage, filenames: readonly string[]): string[] {
    return filenames.filter((name) => !this.files.get(name)?.passed?.includes(stage));
  }

  /**
   * Runs one stage of checking on those of the files that have not passed it.
   *
   * @param fileOf gives TypeScript's name for the file of a diagnostic
   */
  check<Diagnostic>(
    stage: Stage,
    filenames: readonly string[],
    run: (pending: string[]) => readonly Diagnostic[],
    fileOf: (diagnostic: Diagnostic) => string | undefined,
  ): readonly Diagnostic[] {
    const pending = new Set(this.pending(stage, filenames));
    const diagnostics = pending.size > 0 ? run([...pending]) : [];
    const faulty = new Set(diagnostics.map(fileOf));
    // Any of the files may be the cause of an error that is in none of them, such as that of a missing global type.
    if ([...faulty].some((name) => name === undefined || !pending.has(name))) return diagnostics;
    for (const name of pending) {
      const file = this.files.get(name);
      if (file && !faulty.has(name)) file.passed = [...(file.passed ?? []), stage];
    }
    return diagnostics;
  }

  /**
   * Emits those of the sources whose outputs are not at hand.
   *
   * @param isWritten whether the outputs go to the disk. If they do not, the memory holds their texts.
   */
  emit(sources: readonly string[], isWritten: boolean, run: (pending: string[]) => Iterable<SourceOutputs>): Emitted {
    const emitted: Emitted = { outputs: new Map(), kept: new Map() };
    const pending = sources.filter((source) => {
      const known = this.files.get(source)?.outputs;
      const entries = Object.entries(known ?? {});
      if (!known || (isWritten && !entries.every(([name, textHash]) => holds(name, textHash)))) return true;
      for (const [name, value] of entries) (isWritten ? emitted.kept : emitted.outputs).set(name, value);
      return false;
    });

    for (const { source, outputs, isComplete } of pending.length > 0 ? run(pending) : []) {
      for (const [name, text] of outputs) emitted.outputs.set(name, text);
      const file = this.files.get(source);
      const entries = [...outputs].map(([name, text]) => [name, isWritten ? hash(text) : text]);
      if (file) file.outputs = isComplete ? Object.fromEntries(entries) : undefined;
    }
    return emitted;
  }
}
