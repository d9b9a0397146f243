import { refine } from "ts-refinements";
import { tidy } from "./plain.js";

const Tidy = refine(String, {
  trim() { return super.trim().replace(/ +/g, " "); },
});
const text = "  red    fox  ";

using Tidy;
console.log(text.trim()); // => red fox

// A scope is text. A function from another file is outside it,
console.log(tidy(text)); // => red    fox

// but one that is written here keeps it, wherever it is called.
console.log(tidy(text, (each) => each.trim())); // => red fox
