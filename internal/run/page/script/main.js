// Starts the page, and switches its view.

/** @type {Record<string, () => void>} */
const views = {
  words: () => showList("words"),
  terms: () => showList("terms"),
  sample: () => showList("sample"),
  yearbook: drawYearbook,
  charts: drawCharts,
  characters: drawCharacters,
  about: drawAbout,
};
let currentView = "words";

/** @param {string} view */
function showView(view) {
  currentView = view;
  for (const tab of byId("tabs").querySelectorAll("button")) {
    tab.setAttribute("aria-current", String(tab.dataset.view === view));
    tab.hidden = (tab.dataset.view === "terms" && summary.terms === 0) || (tab.dataset.view === "sample" && sampleRows.length === 0);
  }
  const shown = view === "terms" || view === "sample" ? "view-words" : `view-${view}`;
  for (const main of document.querySelectorAll("main")) main.hidden = main.id !== shown;
  views[view]();
}

function leftOutText() {
  if (currentList === "sample") return "";
  const [all, allAccepted] =
    currentList === "terms" ? [summary.terms, summary.termsAccepted] : [summary.accepted + summary.rejected, summary.accepted];
  const shown = rowsOfList().filter((row) => !row.added);
  const accepted = allAccepted - shown.filter((row) => row.accepted).length;
  const rejected = all - shown.length - accepted;
  if (accepted > 0) return say("leftOut", accepted, rejected);
  return rejected > 0 ? say("leftOutRejected", rejected) : "";
}

function drawPage() {
  const { corpus } = summary.record;
  document.title = byId("title").textContent = say("title", summary.title);
  byId("summary").textContent = say("summary", summary.accepted, corpus.documents, corpus.han);
  showView(currentView);
  drawMenus();
  applyFilters();
  drawSaving();
}

async function start() {
  await readData();
  startSaving();
  startFilters();
  startTable();
  for (const tab of byId("tabs").querySelectorAll("button")) {
    tab.addEventListener("click", () => showView(tab.dataset.view ?? "words"));
  }
  byId("show-keys").addEventListener("click", showKeys);
  byId("add-word").addEventListener("click", askNewWord);
  byId("all-rows").addEventListener("click", askAllRows);
  byId("search-text").addEventListener("click", () => showEveryUse(fieldById("search").value.trim()));
  byId("search-text").hidden = !canSearchText();
  document.addEventListener("keydown", onKey);
  byId("bottom").hidden = false;
  startFrame(summary.record.settings.report.language, drawPage);
}
