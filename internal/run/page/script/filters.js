// Chooses and orders the rows that the table lists.

/** @typedef {"accepted" | "rejected" | "all"} Outcome */

/** @type {Row["list"]} */
let currentList = "words";
/** @type {Outcome} */
let outcome = "accepted";
/** @type {Record<string, string>} The value of each menu; empty lets all through. */
const menus = { class: "", period: "", kind: "", length: "", reviewed: "" };
let order = { column: "rank", descending: false };
/** @type {Row[]} The rows that pass the filters, in order. */
let listed = [];
/** @type {string[]} Each row's pinyin as it is typed. */
const typedPinyin = [];
const rangeFields = ["least-confidence", "most-confidence", "least-count", "most-count"];

/**
 * Drops tones, spaces, case and width, and spells ü as v.
 * @param {string} text
 */
function asTyped(text) {
  return text.normalize("NFKD").toLowerCase().replaceAll("u\u0308", "v").replace(/[\u0300-\u036f\s']/g, "");
}

/** @param {Row} row */
function soundOf(row) {
  typedPinyin[row.index] ??= asTyped(row.pinyin);
  return typedPinyin[row.index];
}

/**
 * A query finds any part of a word or its pinyin. With * or ? it must cover the whole word.
 * @param {string} text
 * @returns {(row: Row) => boolean}
 */
function searchFor(text) {
  const query = asTyped(text);
  if (!query) return () => true;
  if (!/[*?]/.test(query)) return (row) => soundOf(row).includes(query) || asTyped(row.word).includes(query);
  const source = query.replace(/[$()+.[\\\]^{|}]/g, "\\$&").replace(/\*+/g, ".*").replaceAll("?", ".");
  const pattern = new RegExp(`^${source}$`, "u");
  return (row) => pattern.test(asTyped(row.word));
}

const nameClasses = ["person", "place", "organisation"];

/**
 * @param {Row} row
 * @param {string} choice A class, "no-names", or empty for any.
 */
function isOfClass(row, choice) {
  return choice === "no-names" ? !nameClasses.includes(row.class) : !choice || row.class === choice;
}

function classOptions() {
  return [["", say("anyClass")], ["no-names", say("noNames")], ...summary.classOrder.map((name) => [name, className(name)])];
}

/** Each year of the corpus, followed by its months. */
function periods() {
  return [...new Set(summary.months.flatMap(({ month }) => [month.slice(0, 4), month]))];
}

function rowsOfList() {
  if (currentList === "sample") return sampleRows;
  return rows.filter((row) => row.list === currentList && (!row.added || verdicts.has(row.word) || unsaved.has(row.word)));
}

/** @param {Row} row */
function passesMenus(row) {
  const { period, kind, length, reviewed } = menus;
  return (
    isOfClass(row, menus.class) &&
    row.firstSeen.startsWith(period) &&
    (!kind || row.kind === kind) &&
    (!length || row.length === Number(length)) &&
    (reviewed === "noted" ? !!decisions.get(row.word)?.note : !reviewed || (verdicts.get(row.word) ?? "unreviewed") === reviewed)
  );
}

/** @returns {(row: Row) => boolean} */
function withinRanges() {
  const [leastConfidence, mostConfidence, leastCount, mostCount] = rangeFields.map((id) => parseFloat(fieldById(id).value));
  // An empty field is NaN, than which nothing is less or more. Confidence is compared as the table shows it.
  /** @type {(value: number, least: number, most: number) => boolean} */
  const within = (value, least, most) => !(value < least || value > most);
  return (row) => within(Number(row.confidence.toFixed(2)), leastConfidence, mostConfidence) && within(row.count, leastCount, mostCount);
}

/** @param {Row[]} found */
function sortRows(found) {
  const key = tableColumns[order.column].key;
  const sign = order.descending ? -1 : 1;
  return found
    .map((row) => ({ row, key: key(row) }))
    .sort((a, b) => (a.key < b.key ? -sign : a.key > b.key ? sign : 0))
    .map(({ row }) => row);
}

function applyFilters() {
  const matches = rowsOfList().filter(searchFor(fieldById("search").value));
  const all = matches.filter(passesMenus).filter(withinRanges());
  const found = { accepted: all.filter((row) => row.accepted), rejected: all.filter((row) => !row.accepted), all };
  listed = currentList === "sample" ? sampleRows : sortRows(found[outcome]);
  byId("filters").hidden = currentList === "sample";
  byId("all-rows").textContent = say("allRows", listed.length);
  byId("all-rows").toggleAttribute("disabled", listed.length === 0);
  drawEstimate();

  /** @type {Outcome[]} */
  const outcomes = ["accepted", "rejected", "all"];
  fill(
    byId("outcome"),
    segments(
      outcomes.map((each) => [each, [say(each), html("small", {}, figure(found[each].length))]]),
      outcome,
      (chosen) => {
        outcome = chosen;
        applyFilters();
      },
    ),
  );
  byId("shown").textContent = say("shown", listed.length, rowsOfList().length);
  byId("left-out").textContent = leftOutText();
  byId("empty").hidden = listed.length > 0;
  fill(
    byId("empty"),
    note(say("noMatch")),
    matches.length > 0 && html("button", { click: liftFilters }, say("matchesElsewhere", matches.length)),
  );
  resetTable();
}

/**
 * Changes between the lists. The filters that only fit one of them are lifted.
 * @param {Row["list"]} list
 */
function showList(list) {
  if (list === currentList) return drawRows();
  currentList = list;
  menus.kind = menus.length = "";
  if (list === "sample") selected = sampleRows.find((row) => !verdicts.has(row.word));
  drawMenus();
  applyFilters();
}

/** Keeps only the search. */
function liftFilters() {
  outcome = "all";
  for (const id in menus) menus[id] = "";
  for (const id of rangeFields) fieldById(id).value = "";
  drawMenus();
  applyFilters();
}

function drawMenus() {
  const lengths = [...new Set(rowsOfList().map((row) => row.length))].sort((a, b) => a - b);
  /** @type {Record<string, string[][]>} */
  const options = {
    class: classOptions(),
    period: [["", say("anyPeriod")], ...periods().map((period) => [period, period])],
    kind: [["", say("anyKind")], ...Object.keys(summary.kinds).map((kind) => [kind, kindName(kind)])],
    length: [["", say("anyLength")], ...lengths.map((length) => [String(length), say("characterCount", length)])],
    reviewed: [
      ["", say("anyVerdict")],
      ["unreviewed", say("unreviewed")],
      ...verdictNames.map((verdict) => [verdict, say(`${verdict}Done`)]),
      ["noted", say("withNote")],
    ],
  };
  for (const id in menus) {
    fill(byId(id), options[id].map(([value, label]) => html("option", { value }, label)));
    fieldById(id).value = menus[id];
  }
  byId("class").hidden = !hasClasses;
  byId("period").hidden = summary.months.length < 2;
  byId("kind").hidden = currentList === "terms";
}

function startFilters() {
  if (!rows.some((row) => row.accepted)) outcome = "all";
  byId("search").addEventListener("input", (event) => {
    // Half-typed pinyin in an input method is not yet the query.
    if (!(/** @type {InputEvent} */ (event).isComposing)) applyFilters();
  });
  byId("search").addEventListener("compositionend", applyFilters);
  for (const id of rangeFields) byId(id).addEventListener("input", applyFilters);
  for (const id in menus) {
    byId(id).addEventListener("change", () => {
      menus[id] = fieldById(id).value;
      applyFilters();
    });
  }
}
