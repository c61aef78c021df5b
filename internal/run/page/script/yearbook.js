// The words and terms that came into use, year by year and month by month.

const risersAtFirst = 24;
const moreRisers = 96;

let yearbookClass = "no-names";
/** @type {Map<string, string>} The month that is chosen in each year; none shows the whole year. */
const chosenMonths = new Map();

function drawYearbook() {
  const view = byId("view-yearbook");
  if (summary.months.length < 2) return fill(view, part("yearbook", say("cameIntoUse"), note(say("noDates"))));
  const risers = rows
    .filter((row) => row.accepted && row.rise && rowOfWord.get(row.word) === row && isOfClass(row, yearbookClass))
    .sort((a, b) => b.novelty - a.novelty);
  const years = [...new Set(risers.map((row) => row.rise.slice(0, 4)))].sort().reverse();
  const change = () => {
    yearbookClass = menu.value;
    keepingFocus("#yearbook-class", drawYearbook);
  };
  const menu = html(
    "select",
    { id: "yearbook-class", "aria-label": say("class"), change },
    classOptions().map(([value, label]) => html("option", { value }, label)),
  );
  menu.value = yearbookClass;
  fill(
    view,
    part("yearbook", say("cameIntoUse"), menu, note(say(risers.length > 0 ? "yearbookNote" : "noRisers"))),
    years.map((year) => yearPart(year, risers.filter((row) => row.rise.startsWith(year)))),
  );
}

/**
 * @param {string} year
 * @param {Row[]} risers
 * @returns {HTMLElement}
 */
function yearPart(year, risers) {
  const chosen = chosenMonths.get(year) ?? year;
  const months = [...new Set(risers.map((row) => row.rise))].sort();
  /** @type {[string, Child[]][]} */
  const choices = [year, ...months].map((period) => [
    `in-${period}`,
    [period === year ? say("wholeYear") : period.slice(5), html("small", {}, figure(risers.filter((row) => row.rise.startsWith(period)).length))],
  ]);
  /** @param {string} value */
  const choose = (value) => {
    chosenMonths.set(year, value.slice("in-".length));
    section.replaceWith(yearPart(year, risers));
  };
  const section = part(
    `year-${year}`,
    year,
    html("div", { class: "segments periods", role: "group" }, segments(choices, `in-${chosen}`, choose)),
    riserCards(risers.filter((row) => row.rise.startsWith(chosen)), risersAtFirst),
  );
  return section;
}

/**
 * @param {Row[]} risers
 * @param {number} limit
 * @returns {HTMLElement}
 */
function riserCards(risers, limit) {
  const showMore = () => cards.replaceWith(riserCards(risers, limit + moreRisers));
  const cards = html(
    "div",
    { class: "risers" },
    risers.slice(0, limit).map((row) =>
      html(
        "button",
        { class: "riser", click: () => openWord(row) },
        chinese(row.word),
        sparkline(timelineOf(row)),
        html("small", {}, `${row.rise} · ${figure(row.count)}`),
      ),
    ),
    risers.length > limit && html("button", { class: "more", click: showMore }, say("more", risers.length - limit)),
  );
  return cards;
}
