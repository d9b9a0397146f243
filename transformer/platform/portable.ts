// `#platform` where there is no Node, as in a browser.
import * as parser from "@babel/parser";

export function babelParser(): typeof parser {
  return parser;
}

/** With no working directory, a path is shown whole. */
export function displayPath(filename: string): string {
  return filename;
}
