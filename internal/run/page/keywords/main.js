// The table of keywords.

/**
 * @typedef {{word: string, list: "known" | "new" | "term", count: number, rate: number, reference_rate: number, log_ratio: number,
 *   log_likelihood: number, spread: number | null, reference_spread: number | null}} Keyword See sheets.go.
 * @typedef {Exclude<keyof Keyword, "word" | "list">} Figure
 */

const rowsAtOnce = 200;

/** @type {{title: string, reference: string, language: string, tokens: number, referenceTokens: number, keywords: Keyword[] | null}} */
let comparison;
/** @type {{list: Keyword["list"] | "all", query: string, rows: number, order?: Figure}} */
const view = { list: "all", query: "", rows: rowsAtOnce };

/** @param {number | null} share */
const asPercent = (share) => (share === null ? "–" : `${(100 * share).toFixed(1)}%`);
/** @param {number | null} value */
const toTenths = (value) => (value ?? 0).toLocaleString("en", { minimumFractionDigits: 1, maximumFractionDigits: 1 });

/** @type {Record<Figure, (value: number | null) => string>} */
const formats = {
  log_ratio: toTenths,
  log_likelihood: toTenths,
  count: (count) => figure(count ?? 0),
  rate: toTenths,
  reference_rate: toTenths,
  spread: asPercent,
  reference_spread: asPercent,
};
const figures = /** @type {Figure[]} */ (Object.keys(formats));

/** @param {Partial<typeof view>} change */
function changeView(change) {
  Object.assign(view, { rows: rowsAtOnce }, change);
  drawTable();
}

/** @param {Figure} name */
function heading(name) {
  const click = () => keepingFocus(`#by-${name}`, () => changeView({ order: name }));
  const attributes = { class: "number", "aria-sort": view.order === name ? "descending" : undefined };
  return html("th", attributes, html("button", { id: `by-${name}`, click }, say(name)));
}

/** @param {Keyword} keyword */
function keywordRow(keyword) {
  return html(
    "tr",
    {},
    html("th", { scope: "row" }, chinese(keyword.word), keyword.list !== "known" && html("small", {}, say(keyword.list))),
    figures.map((name) => html("td", { class: "number" }, formats[name](keyword[name]))),
  );
}

function drawTable() {
  const { order } = view;
  const matches = (comparison.keywords ?? []).filter((keyword) => keyword.word.includes(view.query));
  /** @param {typeof view.list} list */
  const within = (list) => matches.filter((keyword) => list === "all" || keyword.list === list);
  const found = within(view.list).sort((a, b) => (order ? (b[order] ?? 0) - (a[order] ?? 0) : 0));
  const lists = /** @type {const} */ (["all", "known", "new", "term"]);
  fill(
    byId("lists"),
    segments(lists.map((list) => [list, [say(list), html("small", {}, figure(within(list).length))]]), view.list, (list) => changeView({ list })),
  );
  const head = html("thead", {}, html("tr", {}, html("th", {}, say("word")), figures.map(heading)));
  const showMore = () => keepingFocus("#more", () => changeView({ rows: view.rows + rowsAtOnce }));
  fill(
    byId("found"),
    found.length === 0 ? note(say("noMatch")) : html("table", {}, head, html("tbody", {}, found.slice(0, view.rows).map(keywordRow))),
    found.length > view.rows && html("button", { id: "more", click: showMore }, say("more", found.length - view.rows)),
  );
}

function drawPage() {
  document.title = byId("title").textContent = say("title", comparison.title, comparison.reference);
  byId("summary").textContent = say("summary", comparison.tokens, comparison.referenceTokens);
  const search = html("input", { id: "search", type: "search", placeholder: say("search"), "aria-label": say("search"), value: view.query });
  search.addEventListener("input", () => changeView({ query: search.value.trim() }));
  const tools = html("div", { class: "bar-of-tools" }, search, html("div", { id: "lists", class: "segments", role: "group" }));
  fill(byId("sheet"), html("section", { id: "keywords", class: "part" }, tools, note(say("help")), html("div", { id: "found", class: "scrolls" })));
  drawTable();
}

async function start() {
  comparison = sheetData();
  startFrame(comparison.language, drawPage);
}
