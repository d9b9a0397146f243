export { Writable as IO } from "node:stream";
export { Pathname } from "./pathname.js";
export type { OpenFile, PathLike, PathnameHooks } from "./pathname.js";
export { StringIO } from "./string-io.js";
