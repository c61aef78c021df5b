// A word's examples, aligned on the word.

/** @typedef {"bestFirst" | "byLeft" | "byRight" | "byDate"} LineOrder */

/** @type {LineOrder} */
let lineOrder = "bestFirst";

/** @type {Record<LineOrder, (example: Example) => string>} */
const lineKeys = {
  bestFirst: () => "",
  // The left context sorts outwards from the word, so that equal neighbours line up.
  byLeft: (example) => [...example.before].reverse().join(""),
  byRight: (example) => example.after,
  byDate: (example) => example.date,
};

/** @param {Row} row */
function concordance(row) {
  const examples = examplesOf(row);
  if (examples.length === 0) return part("concordance", say("concordance"), note(say("noExamples")));
  const key = lineKeys[lineOrder];
  examples.sort((a, b) => key(a).localeCompare(key(b), "zh"));
  const orders = /** @type {LineOrder[]} */ (Object.keys(lineKeys)).filter(
    (each) => each !== "byDate" || summary.months.length > 0,
  );
  const chooser = segments(
    orders.map((each) => [each, say(each)]),
    lineOrder,
    (chosen) => {
      lineOrder = chosen;
      drawWord();
    },
  );
  return part(
    "concordance",
    say("concordance"),
    html("div", { class: "segments small", role: "group" }, chooser),
    examples.map((example) => concordanceLine(row.word, example)),
  );
}

/**
 * A line opens to its whole context and the full name of its source.
 * @param {string} word
 * @param {Example} example
 */
function concordanceLine(word, { before, after, source, date }) {
  const file = source.slice(source.search(/[^/\\]*$/));
  const dated = file.replaceAll("-", "").includes(date.replaceAll("-", ""));
  return html(
    "details",
    { class: "line" },
    html(
      "summary",
      {},
      html("span", { class: "before" }, chinese(before)),
      html("mark", { lang: "zh" }, word),
      html("span", { class: "after" }, chinese(after)),
      html("small", { class: "source" }, dated ? file : `${date} ${file}`),
    ),
    html("p", { lang: "zh" }, before, html("mark", {}, word), after),
    html("small", {}, [source, date].filter(Boolean).join(" · ")),
  );
}
