// What is new, and what is rising, in each month.

const baselineMonths = 12;
const wordsPerMonth = 30;
// The log-likelihood at which a rise has less than a 5% chance of being luck.
const leastLogLikelihood = 3.84;

/** @type {number | undefined} */
let chosenMonth;
/** @type {{row: Row, counts: number[]}[] | undefined} */
let timelines;

/**
 * Compares each accepted word's rate in a month with its rate in the months before.
 * @param {number} month
 * @returns {{row: Row, count: number, times: number}[]}
 */
function risingIn(month) {
  const from = Math.max(0, month - baselineMonths);
  const size = summary.months[month].han;
  const sizeBefore = sum(summary.months.slice(from, month).map((each) => each.han));
  if (!size || !sizeBefore) return [];
  timelines ??= rows.filter((row) => row.accepted && !row.added).map((row) => ({ row, counts: timelineOf(row) }));
  return timelines
    .filter(({ row, counts }) => counts[month] > 1 && !row.firstSeen.startsWith(summary.months[month].month))
    .map(({ row, counts }) => {
      const count = counts[month];
      const before = sum(counts.slice(from, month));
      const rate = (count + before) / (size + sizeBefore);
      /** @type {(seen: number, characters: number) => number} */
      const term = (seen, characters) => seen && 2 * seen * Math.log(seen / (rate * characters));
      return { row, count, times: count / size / (before / sizeBefore), score: term(count, size) + term(before, sizeBefore) };
    })
    .filter(({ times, score }) => times > 1 && score >= leastLogLikelihood)
    .sort((a, b) => b.score - a.score);
}

function monthsPart() {
  const { months } = summary;
  if (months.length < 2) return part("months", say("months"), note(say("noDates")));
  const chosen = chosenMonth ?? months.length - 1;
  const { month } = months[chosen];
  /** @param {number} next */
  function choose(next) {
    chosenMonth = next;
    keepingFocus("#month", () => byId("months").replaceWith(monthsPart()));
  }
  const menu = html(
    "select",
    { id: "month", "aria-label": say("months"), change: () => choose(menu.selectedIndex) },
    months.map((each) => html("option", {}, each.month)),
  );
  menu.selectedIndex = chosen;

  const fresh = rows.filter((row) => row.accepted && row.list === "words" && row.firstSeen.startsWith(month));
  const rising = new Map(
    risingIn(chosen).map(({ row, count, times }) => [
      row,
      `${figure(count)} · ${times === Infinity ? say("returned") : `×${times.toFixed(times < 10 ? 1 : 0)}`}`,
    ]),
  );
  return part(
    "months",
    say("months"),
    menu,
    note(say("monthsNote")),
    monthBars(months.map((each) => each.new), 150, { chosen, choose }),
    html(
      "div",
      { class: "columns" },
      html(
        "div",
        { id: "new" },
        html("h3", {}, say("newIn", month)),
        fresh.length > 0 ? wordChips(fresh, wordsPerMonth) : note(say("none")),
      ),
      html(
        "div",
        { id: "rising" },
        html("h3", {}, say("risingIn", month)),
        rising.size > 0
          ? [wordChips([...rising.keys()], wordsPerMonth, (row) => rising.get(row) ?? ""), note(say("risingNote"))]
          : note(say("none")),
      ),
    ),
  );
}
