import { refine } from "ts-refinements";

const IgnoreCase = refine(String, {
  "=="(other: string) {
    return this.toLowerCase() === other.toLowerCase();
  },
});

// IgnoreCase holds for the elements, and nowhere else.
const Lists = refine(Array, { using: IgnoreCase });

const [ours, theirs] = [["oak", "elm"], ["OAK", "Elm"]];
{
  using IgnoreCase;
  console.log(ours[0] == theirs[0]); // => true
  console.log(ours.includes("OAK")); // => false
}
{
  using Lists;
  console.log(ours[0] == theirs[0]); // => false
  console.log(ours.includes("OAK")); // => true
  console.log(ours == theirs); // => true
}
console.log(ours == theirs); // => false
