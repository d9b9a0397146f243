// The first script of each worker. The build gives the others this copy wherever they import TypeScript.
import typescript from "typescript";

Object.assign(globalThis, { typescript });
