// The table of words. Only the rows in sight exist as elements, so its length costs nothing.

const rowHeight = 36;
const spareRows = 8;

/** @type {Row | undefined} */
let selected;
/** @type {Map<Row, {element: HTMLElement, state: string}>} The rows in sight. Laying all of them out anew would slow each key. */
const drawn = new Map();

/**
 * @typedef {object} Column
 * @property {(row: Row) => Child | Child[]} cell
 * @property {(row: Row) => string | number} key
 * @property {boolean} [descending] Whether the first click puts the greatest first.
 */

/** @type {Record<string, Column>} */
const tableColumns = {
  rank: { cell: (row) => (row.added ? "+" : String(row.rank)), key: (row) => row.index },
  word: { cell: (row) => chinese(row.word), key: (row) => row.word },
  pinyin: { cell: (row) => row.pinyin, key: (row) => row.pinyin.split(" ").map(asTyped).join(" ") },
  split: { cell: splitOf, key: (row) => row.split },
  kind: { cell: (row) => kindName(row.kind), key: (row) => kindName(row.kind) },
  class: { cell: (row) => className(row.class), key: (row) => className(row.class) },
  count: { cell: (row) => !row.added && figure(row.count), key: (row) => row.count, descending: true },
  documents: { cell: (row) => !row.added && figure(row.documents), key: (row) => row.documents, descending: true },
  confidence: {
    cell: (row) => !row.added && [meter(row.confidence), row.confidence.toFixed(2)],
    key: (row) => row.confidence,
    descending: true,
  },
  firstSeen: { cell: (row) => row.firstSeen, key: (row) => row.firstSeen, descending: true },
  timeline: { cell: (row) => sparkline(timelineOf(row)), key: lateness, descending: true },
  yourVerdict: { cell: (row) => [verdictMark(row.word), noteMark(row.word)], key: (row) => verdicts.get(row.word) ?? "~" },
};

/** @param {Row} row */
function splitOf(row) {
  return html("span", { class: "tokens", lang: "zh" }, row.split.split(" ").map((token) => html("span", {}, token)));
}

/**
 * The mean month of a word's uses, so that sorting by timeline puts recent words first.
 * @param {Row} row
 */
function lateness(row) {
  const counts = timelineOf(row);
  return sum(counts.map((count, month) => count * month)) / (sum(counts) || 1);
}

/** The sample is judged blind. */
function showsConfidence() {
  return currentList === "terms" || (currentList !== "sample" && summary.byConfidence.length > 0);
}

/** The columns that this run has something to show in. */
function usefulColumns() {
  /** @type {Record<string, boolean>} */
  const useful = {
    kind: !hasClasses,
    class: hasClasses,
    confidence: showsConfidence(),
    firstSeen: summary.months.length > 0,
    timeline: summary.months.length > 1,
  };
  return Object.keys(tableColumns).filter((name) => useful[name] ?? true);
}

/** @param {string} column */
function sortBy(column) {
  order = { column, descending: order.column === column ? !order.descending : !!tableColumns[column].descending };
  selected = undefined;
  keepingFocus(`#head .c-${column} button`, applyFilters);
}

/** Shows a new list, and keeps the selected word if it is still there. */
function resetTable() {
  const direction = order.descending ? "descending" : "ascending";
  fill(
    byId("head"),
    usefulColumns().map((name) =>
      html(
        "div",
        { class: `c-${name}`, role: "columnheader", "aria-sort": name === order.column ? direction : undefined },
        html("button", { click: () => sortBy(name) }, say(/** @type {Label} */ (name))),
      ),
    ),
  );
  drawn.clear();
  fill(byId("rows"));
  byId("table").setAttribute("aria-rowcount", String(listed.length + 1));
  byId("rows").style.height = `${listed.length * rowHeight}px`;
  select(selected && listed.includes(selected) ? selected : listed[0]);
}

function drawRows() {
  const table = byId("table");
  const first = Math.max(0, Math.floor(table.scrollTop / rowHeight) - spareRows);
  const last = first + Math.ceil(table.clientHeight / rowHeight) + 2 * spareRows;
  const inSight = listed.slice(first, last);
  /** @param {Row} row */
  const stateOf = ({ word, class: name }) => [name, unsaved.has(word), verdicts.get(word), decisions.get(word)?.note].join("\n");
  for (const [row, { element, state }] of drawn) {
    if (inSight.includes(row) && state === stateOf(row)) continue;
    element.remove();
    drawn.delete(row);
  }
  for (const [i, row] of inSight.entries()) {
    const element = drawn.get(row)?.element ?? rowElement(row, first + i);
    if (!drawn.has(row)) byId("rows").insertBefore(element, byId("rows").children[i] ?? null);
    drawn.set(row, { element, state: stateOf(row) });
    element.setAttribute("aria-selected", String(row === selected));
  }
}

/**
 * @param {Row} row
 * @param {number} place
 */
function rowElement(row, place) {
  return html(
    "div",
    {
      id: `row-${row.index}`,
      class: row.accepted || outcome === "rejected" || currentList === "sample" ? "row" : "row turned-down",
      role: "row",
      "aria-rowindex": place + 2,
      style: `top:${place * rowHeight}px;height:${rowHeight}px`,
      click: () => openWord(row),
    },
    usefulColumns().map((name) => html("div", { class: `c-${name}`, role: "gridcell" }, tableColumns[name].cell(row))),
  );
}

/** @param {Row | undefined} row */
function select(row) {
  selected = row;
  const table = byId("table");
  const place = row ? listed.indexOf(row) : -1;
  if (place >= 0) {
    const inSight = table.clientHeight - byId("head").offsetHeight;
    // One row of margin shows what comes next.
    table.scrollTop = clamp(table.scrollTop, (place + 2) * rowHeight - inSight, (place - 1) * rowHeight);
  }
  table.setAttribute("aria-activedescendant", row ? `row-${row.index}` : "");
  byId("word").scrollTop = 0; // while the layout is still valid
  drawRows();
  drawWord();
}

/** @param {number} step */
function moveSelection(step) {
  const place = selected ? listed.indexOf(selected) : -1;
  if (listed.length > 0) select(listed[clamp(place + step, 0, listed.length - 1)]);
}

/**
 * Goes to a word from anywhere, lifting the filters that hide it.
 * @param {Row} row
 */
function openWord(row) {
  showView(listed.includes(row) ? currentList : listOf(row));
  if (!listed.includes(row)) {
    fieldById("search").value = "";
    liftFilters();
  }
  document.body.classList.add("word-open");
  select(row);
  byId("table").focus({ preventScroll: true });
}

function closeWord() {
  document.body.classList.remove("word-open");
}

function startTable() {
  byId("table").addEventListener("scroll", drawRows, { passive: true });
  new ResizeObserver(drawRows).observe(byId("table"));
}
