import { close, openSync, writeFileSync } from "node:fs";
import { Writable } from "node:stream";

/** Unlike Node's own file stream, this one opens and writes synchronously, so the file can be read straight after. */
export class FileStream extends Writable {
  readonly path: string;
  readonly #file: number;

  constructor(path: string, flags: string, permissions: number) {
    super();
    this.path = path;
    this.#file = openSync(path, flags, permissions);
  }

  override _write(chunk: Uint8Array, _encoding: BufferEncoding, done: (error?: Error) => void): void {
    try {
      writeFileSync(this.#file, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    close(this.#file, (closeError) => done(error ?? closeError));
  }
}
