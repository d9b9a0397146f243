// The bundled library needs no import.
using Refinements.String;
console.log("  the   big cat ".squish().titleize()); // => The Big Cat
console.log("BigCat".snakecase()); // => big_cat

const cats = [{ name: "lynx", kg: 22 }, { name: "puma", kg: 60 }];
{
  using Refinements.Array;
  console.log(cats.pluck("name").toSentence()); // => lynx and puma
  console.log(cats.maximum("kg")); // => 60
}

function configure(options: { log: { level: string } }) {
  using Refinements.Hash;
  const defaults = { log: { level: "info", json: true } };
  return defaults.deepMerge(options).flattenKeys();
}
console.log(configure({ log: { level: "debug" } }));
// => { log_level: 'debug', log_json: true }

// No prototype was touched.
console.log("squish" in String.prototype); // => false
