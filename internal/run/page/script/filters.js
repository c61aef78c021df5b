// Chooses and orders the rows that the table lists.

/** @typedef {"accepted" | "rejected" | "all"} Outcome */

/** @typedef {Row["list"] | "names"} List */

/** @type {List} */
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
 * A query finds any part of a word, its pinyin, its variants or its gloss. With * or ? it must cover the whole word.
 * @param {string} text
 * @returns {(row: Row) => boolean}
 */
function searchFor(text) {
  const query = asTyped(text);
  if (!query) return () => true;
  /** @type {(text: string) => boolean} */
  const has = (text) => text !== "" && asTyped(text).includes(query);
  /** @type {(row: Row) => boolean} */
  const finds = (row) => soundOf(row).includes(query) || has(row.word) || has(columns.variants[row.index]) || has(columns.gloss[row.index]);
  if (!/[*?]/.test(query)) return finds;
  const source = query.replace(/[$()+.[\\\]^{|}]/g, "\\$&").replace(/\*+/g, ".*").replaceAll("?", ".");
  const pattern = new RegExp(`^${source}$`, "u");
  return (row) => pattern.test(asTyped(row.word));
}

const nameClasses = ["person", "place", "organisation"];

/**
 * The tab of names also takes the other proper names, which "no-names" lets through.
 * @param {string} wordClass
 */
function isName(wordClass) {
  return nameClasses.includes(wordClass) || wordClass === "name";
}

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

/**
 * The tab that a row is under.
 * @param {Row} row
 * @returns {List}
 */
function listOf(row) {
  return row.list === "words" && isName(row.class) ? "names" : row.list;
}

/**
 * A word that a person added has a row for as long as it has a verdict.
 * @param {Row} row
 */
function isOnPage(row) {
  return !row.added || verdicts.has(row.word);
}

function rowsOfList(list = currentList) {
  if (list === "sample") return sampleRows;
  // Whoever asks for a class gets it, under either tab of words.
  const isAsked = (/** @type {Row} */ row) => row.class === menus.class && row.class !== "" && row.list === "words" && list !== "terms";
  return rows.filter((row) => (listOf(row) === list || isAsked(row)) && isOnPage(row));
}

/** Lets added words come and go. The other rows stay as they were filtered, so that none jumps away. */
function followAddedRows() {
  const present = new Set(listed.filter((row) => row.added));
  const isNew = (/** @type {Row} */ row) => row.added && !present.has(row) && standingOf(row.word).verdict && listOf(row) === currentList;
  const come = outcome === "rejected" ? [] : passing(rows.filter(isNew).filter(searchFor(fieldById("search").value)));
  if (come.length === 0 && [...present].every(isOnPage)) return;
  const place = selected ? listed.indexOf(selected) : 0;
  listed = [...listed.filter(isOnPage), ...come];
  if (selected && !isOnPage(selected)) selected = listed[Math.min(place, listed.length - 1)];
  drawCounts();
  resetTable();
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

/** @param {Row[]} matches */
function passing(matches) {
  return matches.filter(passesMenus).filter(withinRanges());
}

/** The rows that the search finds, and those of each outcome that pass the other filters too. */
function filtered() {
  const matches = rowsOfList().filter(searchFor(fieldById("search").value));
  const all = passing(matches);
  return { matches, accepted: all.filter((row) => row.accepted), rejected: all.filter((row) => !row.accepted), all };
}

function applyFilters() {
  const found = filtered();
  listed = currentList === "sample" ? sampleRows : sortRows(found[outcome]);
  byId("filters").hidden = currentList === "sample";
  drawEstimate();
  drawCounts(found);
  resetTable();
}

function drawCounts(found = filtered()) {
  byId("all-rows").textContent = say("allRows", listed.length);
  byId("all-rows").toggleAttribute("disabled", listed.length === 0);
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
  if (listed.length > 0) return;
  const lifter = found.matches.length > 0 && html("button", { click: liftFilters }, say("matchesElsewhere", found.matches.length));
  fill(byId("empty"), note(say("noMatch")), lifter, linksToOtherLists());
}

function linksToOtherLists() {
  /** @type {[List, Label][]} */
  const tabs = [["words", "tabWords"], ["names", "tabNames"], ["terms", "tabTerms"]];
  return tabs.map(([list, tab]) => {
    const count = list === currentList ? 0 : rowsOfList(list).filter(searchFor(fieldById("search").value)).length;
    const click = () => {
      showView(list);
      if (listed.length === 0) liftFilters();
    };
    return count > 0 && html("button", { click }, say("matchesUnder", count, say(tab)));
  });
}

/**
 * Changes between the lists. The filters that only fit one of them are lifted.
 * @param {List} list
 */
function showList(list) {
  if (list === currentList) return drawRows();
  if (list === "names" || currentList === "names") menus.class = "";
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
