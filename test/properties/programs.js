// Programs as lists of tokens, whose leaves log their evaluation. `m` is a method and `g` an accessor that a test may
// refine. `p`, `f` and `K` are a property, a method and a class that nothing refines.
import fc from "fast-check";

const BINARY = "+ - * / % ** << >> >>> & | ^ == != < <= > >= === !== && || ??".split(" ");
const ASSIGNMENT = "= = += -= *= **= <<= >>>= |= &&= ||= ??=".split(" ");
const UNARY = ["-", "+", "~", "!", "typeof", "void"];

/** Marks the end of a statement, and a place where a line break would change the meaning. */
export const [END, GLUE] = [Symbol("end"), Symbol("glue")];

const seq = (...parts) =>
  fc
    .tuple(...parts.map((part) => (part instanceof fc.Arbitrary ? part : fc.constant(part))))
    .map((all) => all.flat(Infinity));
const words = (text) => text.split(" ");
const any = (...choices) => fc.constantFrom(...choices);

const { expression, statement } = fc.letrec((tie) => {
  const [expression, operand, chain, target, statement] = words("expression operand chain target statement").map(tie);
  const recursive = (leaf, ...rest) =>
    fc.oneof({ maxDepth: 6, depthSize: "xlarge", depthIdentifier: "program", withCrossShrink: true }, leaf, ...rest);
  const call = (name) => fc.nat(99).map((label) => [name, "(", String(label), ")"]);
  const parenthesised = seq("(", expression, ")");
  const args = fc.oneof(
    seq("(", ")"),
    seq("(", expression, ")"),
    seq("(", expression, ",", "...", "[", expression, "]", ")"),
  );
  const key = fc.oneof(any('"p"', "0", "k"), call("key"), seq(expression, ",", call("key")));

  const plainLink = fc.oneof(
    seq(".", any("g", "p")),
    seq("[", key, "]"),
    seq(".", any("m", "m", "f"), args),
    seq("[", any('"m"', '"f"', '"" + "f"'), "]", args),
  );
  const link = fc.oneof(
    plainLink,
    plainLink,
    seq("?.", any("g", "p", "none")),
    seq("?.", "[", key, "]"),
    seq("?.", any("m", "f"), args),
    seq(any([], "?."), words('[ "" + "f" ]'), any([], "?."), args),
    seq(any(".", "?."), any("m", "f", "none"), "?.", args),
  );
  const thing = fc.oneof(call("thing"), any("a", "b", "await"));
  const head = fc.oneof({ arbitrary: thing, weight: 4 }, { arbitrary: seq(call("nothing"), "?.", "p"), weight: 1 });
  const plainChain = seq(thing, fc.array(plainLink, { maxLength: 2 }));

  return {
    chain: recursive(
      thing,
      seq(head, fc.array(link, { minLength: 1, maxLength: 4 })),
      seq("(", chain, ")", link),
      seq("(", chain, any(".", "?."), any("m", "f"), ")", any([], "?."), args, fc.array(link, { maxLength: 1 })),
      seq("(", plainChain, ".", any("m", "f"), ")", fc.oneof(args, any("`t`")), fc.array(link, { maxLength: 2 })),
      seq(plainChain, ".", any("m", "f"), seq("`t${", expression, "}`")),
      seq(
        "new",
        thing.map((tokens) => ["(", tokens, ")"]),
        ".",
        "g",
        ".",
        "K",
        args,
        link,
      ),
      seq(
        any('"text"', "[1,2]"),
        any(words(". slice ( 1 )"), words(". length"), words("[ 0 ]"), words("?. concat ( a )")),
      ),
    ),
    target: recursive(
      any("a", "b", "await"),
      seq(plainChain, ".", any("g", "p")),
      seq(plainChain, "[", key, "]"),
      seq("(", plainChain, ".", any("g", "p"), ")"),
    ),
    operand: recursive(
      fc.oneof(call("thing"), call("number"), any("1", '"s"', "null")),
      chain,
      chain,
      parenthesised,
      seq(any(...UNARY), operand),
      seq("delete", chain, any(".", "?."), "absent"),
      seq(any("++", "--"), GLUE, target),
      seq(target, GLUE, any("++", "--")),
      seq("`a${", expression, "}b${", expression, "}`"),
      seq("(", "yield", GLUE, operand, ")"),
    ),
    expression: recursive(
      operand,
      operand,
      { arbitrary: seq(plainChain, ".", any("g", "p")), weight: 3 },
      { arbitrary: chain, weight: 3 },
      { arbitrary: seq(operand, any(...BINARY), expression), weight: 2 },
      seq(target, any(...ASSIGNMENT), expression),
      seq(operand, "?", expression, ":", expression),
      seq("(", "(", ")", GLUE, "=>", expression, ")", "(", ")"),
      seq(words("( ( x ="), expression, ")", GLUE, words("=> x ) ( )")),
      seq(words("new ( class { x ="), expression, END, words('[ "y" ] ='), expression, words("} ) ( ) . x")),
      seq(words("( class { static x ="), expression, words("} ) . x")),
      seq(words("( { [ key ( 1 ) ] :"), expression, words("} ) . p")),
      seq(words("( [ c ="), expression, ",", target, words("] = [ ] )")),
    ),
    statement: recursive(
      seq(expression, END),
      seq(expression, END),
      { arbitrary: seq("c", "=", chain, END), weight: 6 },
      { arbitrary: seq(chain, END), weight: 4 },
      { arbitrary: seq(target, any(...ASSIGNMENT), expression, END), weight: 4 },
      { arbitrary: seq(operand, END), weight: 3 },
      seq("if", parenthesised, statement, "else", statement),
      seq(words("for ( let i = 0 ; i !== 2 ; i"), GLUE, "++", ")", statement),
      seq("for", "(", target, words("of ["), expression, "]", ")", statement),
      seq("do", statement, words("while ( false )"), END),
      seq("{", statement, statement, "}"),
      seq(words("with ( { a :"), expression, "}", ")", statement),
      seq("try", "{", statement, "}", "finally", "{", statement, "}"),
      seq("switch", parenthesised, "{", "case", expression, ":", statement, "default", ":", statement, "}"),
      seq(
        words("note ( ( function ( ) {"),
        any([], ['"use strict"', END]),
        statement,
        "return",
        GLUE,
        expression,
        END,
        words("} ) ( ) )"),
        END,
      ),
    ),
  };
});

const SEPARATORS = { tight: [""], spaced: [" "], wild: ["", " ", "\n", "/* c */", " // c\n", "\r\n\t"] };

function layOut(tokens, style, end, choices) {
  let text = "";
  let isGlued = false;
  tokens.forEach((token, index) => {
    if (token === GLUE) return void (isGlued = true);
    if (token === END) return void (text += end);
    const separator = isGlued ? "" : SEPARATORS[style][choices[index % choices.length] % SEPARATORS[style].length];
    const wouldFuse = /[\w$]{2}|\+\+|--|\/[/*]|<!|\d\./.test((text.at(-1) ?? "") + (separator[0] ?? token[0]));
    text += (wouldFuse ? " " : "") + separator + token;
    isGlued = false;
  });
  return text;
}

/** The body of a generator function in a script. Some do not parse, and are the caller's to skip. */
export const programs = fc
  .tuple(
    fc.array(statement, { minLength: 1, maxLength: 3 }),
    any("tight", "spaced", "wild"),
    any(";", "\n"),
    fc.array(fc.nat(5), { minLength: 7 }),
  )
  .map(([statements, ...layout]) => layOut(statements.flat(), ...layout));

/** Expressions on one line. In a `using` statement, `await` is never a name. */
export const conditions = expression.map((tokens) =>
  layOut([tokens].flat(), "spaced", ";", [0]).replaceAll("await", "b"),
);

/** What the programs run among. `isRefinedNatively` makes `m` and `g` behave as the test's refinement of them does. */
export function createWorld(isRefinedNatively) {
  const log = [];
  const show = (value) =>
    value instanceof Thing ? `#${value.id}` : typeof value === "object" ? typeof value : String(value);
  const record = (what, self, ...values) => {
    log.push(`${what}(${[self, ...values].map(show)})`);
    return new Thing(log.length);
  };
  const label = isRefinedNatively ? "refined" : "native";

  class Thing {
    constructor(id) {
      this.id = id;
    }
    m(...args) {
      return record(`${label} m`, this, ...args);
    }
    f(...args) {
      return record("f", this, ...args);
    }
    valueOf() {
      return record("valueOf", this).id;
    }
    toString() {
      return `t${record("toString", this).id}`;
    }
  }
  Thing.prototype.K = Thing;
  for (const [name, what] of [
    ["g", `${label} g`],
    ["p", "p"],
    ["0", "0"],
  ]) {
    Object.defineProperty(Thing.prototype, name, {
      get() {
        return record(`get ${what}`, this);
      },
      set(value) {
        record(`set ${what}`, this, value);
      },
    });
  }

  const leaf = (name, make) => (label) => (log.push(`${name} ${label}`), make(label));
  const scope = {
    Thing,
    record,
    note: (value) => void record("note", value),
    thing: leaf("thing", (id) => new Thing(id)),
    number: leaf("number", (value) => value),
    nothing: leaf("nothing", (value) => (value % 2 ? null : undefined)),
    key: leaf("key", (value) => (value % 2 ? "p" : 0)),
  };
  return { log, scope };
}
