// The panel that shows the selected word.

const mostOverlaps = 12;
const crossingReach = 7;
const moreChips = 200;

function drawWord() {
  const row = selected;
  if (!row) {
    closeWord();
    fill(byId("word"));
    return;
  }
  const timeline = timelineOf(row);
  fill(
    byId("word"),
    headword(row),
    verdictButtons(row),
    remarks(row),
    concordance(row),
    neighbours(row),
    row.list !== "sample" && [!row.added && explanation(row), overlaps(row)],
    timeline.length > 1 && part("over-time", say("overTime"), monthBars(timeline, 110)),
  );
}

/** @param {Row} row */
function headword(row) {
  /** @type {[Label, string | false][]} */
  const facts = [
    ["class", className(row.class)],
    ["kind", row.list === "words" && kindName(row.kind)],
    ["count", !row.added && figure(row.count)],
    ["documentsInFull", !row.added && figure(row.documents)],
    ["confidence", !row.added && showsConfidence() && row.confidence.toFixed(2)],
    ["firstSeen", row.firstSeen],
    ["rise", row.rise],
  ];
  const runVerdict = row.accepted ? "accepted" : "rejected";
  return html(
    "header",
    {},
    html("button", { id: "back", click: closeWord }, say("back")),
    html(
      "div",
      { class: "headline" },
      html("h2", { id: "headword", lang: "zh" }, row.word),
      html("div", {}, html("p", { class: "reading" }, row.pinyin), splitOf(row)),
      row.list !== "sample" && html("span", { class: `badge ${runVerdict}` }, say(row.known ? "alreadyKnown" : row.added ? "addedByYou" : `${runVerdict}ByRun`)),
    ),
    html("dl", { class: "facts" }, terms(facts)),
    entryOf(row),
  );
}

/**
 * What the corpus itself says of the word.
 * @param {Row} row
 */
function entryOf(row) {
  const names = /** @type {const} */ (["variants", "gloss", "abbreviation", "definition"]);
  const items = terms(names.map((name) => [name, columns[name][row.index]]));
  return items.length > 0 && html("dl", { id: "entry" }, items);
}

/** @param {Row} row */
function verdictButtons(row) {
  const replacement = decisions.get(row.word)?.replacement;
  return html(
    "div",
    { id: "verdicts" },
    verdictNames.map((verdict) =>
      html(
        "button",
        { class: verdict, "aria-pressed": verdicts.get(row.word) === verdict, click: () => giveVerdict(verdict) },
        html("kbd", {}, verdict[0].toUpperCase()),
        verdict === "fix" && replacement ? chinese(replacement) : say(verdict),
      ),
    ),
    html("button", { class: "undo", click: undo, disabled: undoStack.length > 0 ? undefined : "" }, html("kbd", {}, "Z"), say("undo")),
  );
}

/**
 * The typical neighbours or, for a rare word and in an older run, the commonest.
 * @param {Row} row
 */
function neighbours(row) {
  const mostLogDice = 14;
  const isTypical = columns.collocates[row.index] !== "";
  /** @type {(Tally & {logDice?: number})[][]} */
  const [left, right] = /** @type {const} */ (["left", "right"]).map((side) => (isTypical ? collocatesOf : neighboursOf)(row, side));
  const most = Math.max(...[...left, ...right].map((tally) => tally.count));
  /** @type {(label: Label, tallies: typeof left) => Node} */
  const side = (label, tallies) =>
    html(
      "div",
      {},
      html("h3", {}, say(label)),
      tallies.map(({ text, count, logDice }) =>
        html(
          "div",
          { class: "tally" },
          text.trim() ? chinese(text) : html("small", {}, say("edge")),
          meter(logDice === undefined ? count / most : Math.max(0, logDice) / mostLogDice),
          html("small", {}, logDice !== undefined && `${logDice.toFixed(1)} · `, figure(count)),
        ),
      ),
    );
  const both = html("div", { class: "pair" }, side("onLeft", left), side("onRight", right));
  return most > 0 && part("neighbours", say(isTypical ? "collocates" : "neighbours"), both, isTypical && note(say("collocatesNote")));
}

/** @param {Row} row */
function explanation(row) {
  const [verdict, ...reasons] = explanationOf(row);
  const overlapped = Number(columns.rawCount[row.index]) - row.count;
  const asides = [row.accepted && overlapped > 0 && say("rawCount", overlapped), say("inPass", Number(columns.pass[row.index]))];
  return part(
    "why",
    say("why"),
    html("p", {}, verdict[language]),
    html("ul", {}, reasons.map((reason) => html("li", { "data-sign": reason.sign }, reason[language]))),
    note(asides.filter(Boolean).join(" ")),
  );
}

/**
 * The strings in a word's examples that take part of it and part of a neighbour.
 * @param {Row} row
 */
function crossingStrings(row) {
  const word = [...row.word];
  const found = new Set();
  for (const example of examplesOf(row)) {
    const [before, after] = [[...example.before], [...example.after]];
    for (let cut = 1; cut < word.length; cut++) {
      for (let reach = 1; reach <= crossingReach; reach++) {
        if (reach <= before.length) found.add([...before.slice(-reach), ...word.slice(0, cut)].join(""));
        if (reach <= after.length) found.add([...word.slice(cut), ...after.slice(0, reach)].join(""));
      }
    }
  }
  return found;
}

/** @param {Row} row */
function overlaps(row) {
  const crossing = crossingStrings(row);
  const others = rows.filter(({ word }) => word !== row.word && (word.includes(row.word) || row.word.includes(word) || crossing.has(word)));
  /** @type {(label: Label, found: Row[]) => Child} */
  const line = (label, found) =>
    found.length > 0 &&
    html("div", {}, html("h3", {}, say(label)), wordChips(found.sort((a, b) => b.count - a.count), mostOverlaps));
  const lines = [
    line("longer", others.filter((other) => other.word.includes(row.word))),
    line("shorter", others.filter((other) => row.word.includes(other.word))),
    line("crossing", others.filter((other) => crossing.has(other.word))),
  ];
  return part("overlaps", say("overlaps"), lines.some(Boolean) ? lines : note(say("noOverlaps")));
}

/**
 * Links to the first few of some words.
 * @param {Row[]} found
 * @param {number} limit
 * @param {(row: Row) => string} detail
 * @returns {HTMLElement}
 */
function wordChips(found, limit, detail = (row) => figure(row.count)) {
  const showMore = () => chips.replaceWith(wordChips(found, limit + moreChips, detail));
  const chips = html(
    "div",
    { class: "chips" },
    found.slice(0, limit).map((row) =>
      html(
        "button",
        {
          class: row.accepted ? "chip" : "chip turned-down",
          title: say(row.accepted ? "acceptedByRun" : "rejectedByRun"),
          click: () => openWord(row),
        },
        chinese(row.word),
        html("small", {}, detail(row)),
      ),
    ),
    found.length > limit && html("button", { class: "more", click: showMore }, say("more", found.length - limit)),
  );
  return chips;
}
