// Starts the page, and switches its view.

/** @type {Record<string, () => void>} */
const views = {
  words: () => showList("words"),
  names: () => showList("names"),
  terms: () => showList("terms"),
  sample: () => showList("sample"),
  yearbook: drawYearbook,
  charts: drawCharts,
  characters: drawCharacters,
  about: drawAbout,
};
let currentView = "words";

/** @param {string} view */
function hasView(view) {
  return { names: hasNames, terms: summary.terms > 0, sample: sampleRows.length > 0 }[view] ?? Object.hasOwn(views, view);
}

function drawTabs() {
  for (const tab of byId("tabs").querySelectorAll("button")) {
    tab.setAttribute("aria-current", String(tab.dataset.view === currentView));
    tab.hidden = !hasView(tab.dataset.view ?? "");
  }
}

/** @param {string} view */
function showView(view) {
  currentView = view;
  drawTabs();
  const shown = ["names", "terms", "sample"].includes(view) ? "view-words" : `view-${view}`;
  for (const main of document.querySelectorAll("main")) main.hidden = main.id !== shown;
  views[view]();
}

function leftOutText() {
  if (currentList === "sample") return "";
  const [all, allAccepted] =
    currentList === "terms" ? [summary.terms, summary.termsAccepted] : [summary.accepted + summary.rejected, summary.accepted];
  const shown = rows.filter((row) => !row.added && (row.list === "terms") === (currentList === "terms"));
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
  startKeepingPlace();
  performance.mark("drawn");
  if (summary.endpoint) startFollowing();
}
