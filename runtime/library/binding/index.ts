import type { Binding } from "../../define/binding.js";
import { describe, wrongType } from "../support/errors/messages.js";
import { nameIfSymbol } from "../support/text/symbols.js";

export { read as "[]", write as "[]=" };

/**
 * Returns the present value of the innermost variable of that name. An unknown name is a `ReferenceError`.
 *
 * @ruby []
 * @example
 * let width = 1;
 * const scope = binding();
 * width = 2;
 * scope["width"]; // 2
 * scope["height"]; // throws ReferenceError
 */
function read(this: Binding, name: string | symbol): unknown {
  const key = asName("[]", name);
  const variable = this.variables.get(key);
  if (variable) return variable.get();
  if (this.added.has(key)) return this.added.get(key);
  throw new ReferenceError(`[]: this binding has no variable ${describe(key)}`);
}

/**
 * Assigns the real variable; a `const` is a `TypeError`. An unknown name becomes a variable of this binding alone.
 *
 * @ruby []=
 * @example
 * let width = 1;
 * binding()["width"] = 5;
 * width; // 5
 */
function write(this: Binding, name: string | symbol, value: unknown): void {
  const key = asName("[]=", name);
  const variable = this.variables.get(key);
  if (!variable) this.added.set(key, value);
  else if (variable.set) variable.set(value);
  else throw new TypeError(`[]=: cannot assign to ${describe(key)}, which is a constant`);
}

/**
 * Returns whether the binding has a variable of that name, whatever its value.
 *
 * @ruby local?
 * @example
 * let width;
 * binding().hasLocal("width"); // true
 * binding().hasLocal("Math"); // false
 */
export function hasLocal(this: Binding, name: string | symbol): boolean {
  const key = asName("hasLocal", name);
  return this.variables.has(key) || this.added.has(key);
}

/**
 * Returns the names of the variables: those added with `[]=`, then each scope's from the innermost out, as declared.
 *
 * @ruby locals
 * @example
 * const area = (width: number, height: number) => binding().locals();
 * area(2, 3).slice(0, 3); // ["width", "height", "area"]
 */
export function locals(this: Binding): string[] {
  return [...this.added.keys(), ...this.variables.keys()];
}

function asName(method: string, name: unknown): string {
  if (typeof name !== "string" && typeof name !== "symbol") throw wrongType(method, "a string or a symbol", name);
  return nameIfSymbol(name);
}
