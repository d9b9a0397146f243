import type { Source } from "../parse/errors.js";
import { type Element, rawTextElements } from "./elements.js";
import type { Script } from "./script.js";

export function htmlScripts({ text }: Source): Script[] {
  return rawTextElements(text)
    .filter(isJavaScript)
    .map(({ start, end, attributes }) => {
      const isBundled = attributes.type === "module" && !("vite-ignore" in attributes);
      return { start, end, language: "js", role: isBundled ? "separate" : "verbatim" };
    });
}

/** Whether the element is a script that runs. A script whose `type` names no kind of JavaScript holds data. */
export function isJavaScript({ name, attributes }: Element): boolean {
  return name === "script" && /^(?:|module|(?:text|application)\/(?:java|ecma)script)$/i.test(attributes.type ?? "");
}
