// Starts the page, and switches its view, language and theme.

/** @type {Record<string, () => void>} */
const views = {
  words: () => showList("words"),
  terms: () => showList("terms"),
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
    tab.hidden = tab.dataset.view === "terms" && summary.terms === 0;
  }
  const shown = view === "terms" ? "view-words" : `view-${view}`;
  for (const main of document.querySelectorAll("main")) main.hidden = main.id !== shown;
  views[view]();
}

function leftOutText() {
  const [all, allAccepted] =
    currentList === "terms" ? [summary.terms, summary.termsAccepted] : [summary.accepted + summary.rejected, summary.accepted];
  const shown = rowsOfList();
  const accepted = allAccepted - shown.filter((row) => row.accepted).length;
  const rejected = all - shown.length - accepted;
  if (accepted > 0) return say("leftOut", accepted, rejected);
  return rejected > 0 ? say("leftOutRejected", rejected) : "";
}

/** @param {string} code */
function setLanguage(code) {
  language = code.startsWith("zh") ? "zh" : "en";
  applyLabels();
  const { corpus } = summary.record;
  document.title = byId("title").textContent = say("title", summary.title);
  byId("summary").textContent = say("summary", summary.accepted, corpus.documents, corpus.han);
  showView(currentView);
  drawMenus();
  applyFilters();
  drawSaving();
}

function switchLanguage() {
  setLanguage(language === "en" ? "zh" : "en");
  remember("language", language);
}

function switchTheme() {
  const { dataset } = document.documentElement;
  dataset.theme = dataset.theme === "dark" ? "light" : "dark";
  remember("theme", dataset.theme);
}

/** Follows the system's theme until the reader chooses one. */
function startTheme() {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const follow = () => (document.documentElement.dataset.theme = recall("theme") ?? (dark.matches ? "dark" : "light"));
  dark.addEventListener("change", follow);
  follow();
}

async function start() {
  startTheme();
  await readData();
  startSaving();
  startFilters();
  startTable();
  for (const tab of byId("tabs").querySelectorAll("button")) {
    tab.addEventListener("click", () => showView(tab.dataset.view ?? "words"));
  }
  byId("language").addEventListener("click", switchLanguage);
  byId("theme").addEventListener("click", switchTheme);
  byId("show-keys").addEventListener("click", showKeys);
  document.addEventListener("keydown", onKey);

  byId("loading").remove();
  byId("bottom").hidden = false;
  const configured = summary.record.settings.report.language;
  setLanguage(recall("language") ?? (["en", "zh"].includes(configured) ? configured : navigator.language));
}

// The files are joined in the order of their names, and all must be in place first.
addEventListener("DOMContentLoaded", () =>
  start().catch((error) => {
    document.body.textContent = `This report is damaged, or the browser is older than 2023. 报告已损坏，或浏览器版本早于 2023 年。 (${error})`;
    throw error;
  }),
);
