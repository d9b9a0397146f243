// Plans working days with date-fns, whose functions `refine.functions` makes methods of.
import * as dates from "date-fns";
import { refine } from "ts-refinements";

const Dates = refine.functions(Date, dates);

using Dates;

export function run() {
  let [day, score] = [new Date(2020, 0, 1, 12), 0];
  for (let count = 0; count < 2000; count++) {
    const next = day.addDays(1);
    if (!next.isWeekend() && next.isSameMonth(day)) score += next.getQuarter();
    day = next;
  }
  return score;
}
