// The build puts this module in the place of those with which the editor's code reads the disk.
import declarations from "generated:declarations";
import type { System } from "../../transformer/resolve/system.js";
import { systemFor } from "../compiler/system.js";
import type { Program } from "../program.js";

export const nodeSystem: System = systemFor({});
export const RUNTIME_DIRECTORY = nodeSystem.runtimeDirectory;

export function setProgram(program: Program): void {
  Object.assign(nodeSystem, systemFor(program));
}

export function readText(filename: string): string | undefined {
  return declarations[filename] ?? nodeSystem.readFile(filename);
}

export { readText as readBytes };
