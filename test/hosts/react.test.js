// React's own Babel plugins read the compiled code.
import { transformSync } from "@babel/core";
import { expect, test } from "vitest";
import { requireFromProject } from "../support/evaluate.js";

const refinements = requireFromProject("ts-refinements/babel");
const compile = (source, plugins) =>
  transformSync(source, {
    filename: "view.jsx",
    configFile: false,
    envName: "development",
    parserOpts: { plugins: ["jsx"] },
    plugins,
  }).code;

test.each(['"$".up()', 'names["$"].up().down()', '"$".up().length', '["$"] + ["b"]'])(
  "Fast Refresh sees an edit to the receiver in useState(%s)",
  (initial) => {
    const signature = (text) => {
      const source = `using Refinements.String, Refinements.RubyArray;
        export function View() { const [value] = useState(${initial.replace("$", text)}); return value; }`;
      const code = compile(source, [refinements, ["react-refresh/babel", { emitFullSignatures: true }]]);
      return /useState\{.*\}/.exec(code)[0];
    };
    expect(signature("one")).not.toBe(signature("two"));
  },
);

test.each([
  ["a conditional `using`", "using props.isLoud && Text; return <b>{props.name.loud()}</b>;"],
  ["a choice of two", "using props.isLoud ? Text : Refinements.String; return <b>{props.name.loud()}</b>;"],
  ["an optional chain", "using Text; return <b>{props.user?.name.loud()}</b>;"],
  ["one in a callback", "using Text; return <p>{props.users.map((user) => user.name?.loud())}</p>;"],
  ["an operator and an accessor", "using Text; return <b>{props.name.initial / props.title}</b>;"],
  ["two refinements of one name", "using Text, Refinements.String; return <b>{props.name.up()}</b>;"],
])("React Compiler compiles a component with %s", (_, body) => {
  const source = `import { refine } from "ts-refinements";
    const Text = refine(String, { loud() {}, up() {}, get initial() {}, "/"() {} });
    export function View(props) { ${body} }`;
  const events = [];
  const logger = { logEvent: (_, event) => events.push(event.detail?.reason ?? event.kind) };
  compile(source, [["babel-plugin-react-compiler", { logger }], refinements]);
  expect(events).toEqual(["CompileSuccess"]);
});
