import { offsetAfter } from "../support/text/code-points.js";

// `(?<!…)` lets a run of blanks be tried from its start only. Without it, a long run costs its length squared.
const PATH_SEPARATOR = /(?:(?<![ \t-\r])[ \t-\r]+)?(?:[-/]|:+)[ \t-\r]*/;
const TITLE_PATH_SEPARATOR = /(?:(?<! ) +)?(?:\/|:+) */;
const WORD_SEPARATOR = /[ \t-\r]*_[ \t-\r]*|[ \t-\r]+/;
const WORD_SEPARATOR_OR_CAPITAL = /(?=[A-Z])|[ \t-\r]*_[ \t-\r]*|[ \t-\r]+/;
const TITLE_WORD_SEPARATOR = /(?=[A-Z])|[ \t-\r]*[-_][ \t-\r]*|[ \t-\r]+/;
const SEVERAL_WORDS = /[a-z][A-Z]|[-/:_ \t-\r]/;

/**
 * Returns the words run together, each with a capital. The parts of a path (`-`, `/`, `:`) are joined by `::`.
 *
 * @ruby camelcase
 * @example
 * "order_line item".camelcase(); // "OrderLineItem"
 * "billing/tax_rate".camelcase(); // "Billing::TaxRate"
 */
export function camelcase(this: string): string {
  return rejoin(rejoin(this, PATH_SEPARATOR, upperFirst, "::"), WORD_SEPARATOR, upperFirst, "");
}

/**
 * Returns the string with its first character in lower case.
 *
 * @ruby down
 * @example
 * "New York".down(); // "new York"
 */
export function down(this: string): string {
  return lowerFirst(this);
}

/**
 * Returns the words joined by `_`, each starting in lower case. The parts of a path (`-`, `/`, `:`) are joined by `/`.
 * Every capital starts a word, unless the string has no separator and no capital after a small letter.
 *
 * @ruby snakecase
 * @example
 * "Billing::TaxRate".snakecase(); // "billing/tax_rate"
 * "HTML".snakecase(); // "html"
 * "toHTML".snakecase(); // "to_h_t_m_l"
 */
export function snakecase(this: string): string {
  if (!SEVERAL_WORDS.test(this)) return this.toLowerCase();
  return rejoin(rejoin(this, PATH_SEPARATOR, lowerFirst, "/"), WORD_SEPARATOR_OR_CAPITAL, lowerFirst, "_");
}

/**
 * Returns the words joined by spaces, each with a capital. The parts of a path (`/`, `:`) are joined by `/`.
 * A single word gets one capital and the rest in lower case.
 *
 * @ruby titleize
 * @example
 * "the-long_wayHome".titleize(); // "The Long Way Home"
 * "Billing::TaxRate".titleize(); // "Billing/Tax Rate"
 * "LOUD".titleize(); // "Loud"
 */
export function titleize(this: string): string {
  if (SEVERAL_WORDS.test(this)) {
    return rejoin(rejoin(this, TITLE_WORD_SEPARATOR, upperFirst, " "), TITLE_PATH_SEPARATOR, upperFirst, "/");
  }
  const end = offsetAfter(this, 1);
  const initial = this.slice(0, end);
  // The whole word is lowered, because the form of a final sigma depends on the letter before it.
  return initial.toUpperCase() + this.toLowerCase().slice(initial.toLowerCase().length);
}

/**
 * Returns the string with its first character in upper case.
 *
 * @ruby up
 * @example
 * "école nORMALE".up(); // "École nORMALE"
 */
export function up(this: string): string {
  return upperFirst(this);
}

function upperFirst(text: string): string {
  const end = offsetAfter(text, 1);
  return text.slice(0, end).toUpperCase() + text.slice(end);
}

function lowerFirst(text: string): string {
  const end = offsetAfter(text, 1);
  return text.slice(0, end).toLowerCase() + text.slice(end);
}

/** Splits at `boundary`, drops the empty pieces at either end, applies `change` to the rest and joins them. */
function rejoin(text: string, boundary: RegExp, change: (piece: string) => string, separator: string): string {
  const pieces = text.split(boundary);
  return pieces
    .slice(pieces.findIndex(Boolean), pieces.findLastIndex(Boolean) + 1)
    .map(change)
    .join(separator);
}
