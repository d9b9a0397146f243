// Plans working days with date-fns, whose functions `refine.functions` makes methods of.
import { addDays, getQuarter, isSameMonth, isWeekend } from "date-fns";

export function run() {
  let [day, score] = [new Date(2020, 0, 1, 12), 0];
  for (let count = 0; count < 2000; count++) {
    const next = addDays(day, 1);
    if (!isWeekend(next) && isSameMonth(next, day)) score += getQuarter(next);
    day = next;
  }
  return score;
}
