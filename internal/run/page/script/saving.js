// Keeps decisions, through the review server (outbox.js) or offline in the browser, and says how that stands.

/** @type {Map<string, Decision>} Decisions made on the offline page, oldest first. */
const local = new Map();
/** @type {Decision[]} */
let lastSaved = [];
/** Why the last attempt to save failed, if it did. */
let failure = "";
/** What else the reader should know of the last step. */
let notice = "";

/** @param {Edit[]} edits */
function save(edits) {
  lastSaved = edits;
  notice = "";
  if (summary.endpoint) {
    post(edits);
  } else {
    for (const edit of edits) putLast(local, edit);
    failure = remember(`verdicts.${summary.id}`, [...local.values()]) ? "" : say("noStorage");
  }
  showDecisions();
}

/** Takes in what other tabs have left in the browser's storage. */
function readStorage() {
  if (summary.endpoint) readOutbox();
  // After a failure the storage is behind this tab.
  else if (!failure) for (const decision of recall(`verdicts.${summary.id}`) ?? []) putLast(local, decisionOn(decision.word, decision));
}

/** Everything that this tab knows to have been decided, oldest first. */
function allDecisions() {
  return [...summary.decisions, ...local.values(), ...unsaved.values()];
}

/** The decisions that the run folder does not have. */
function undelivered() {
  if (summary.endpoint) return failure ? [...unsaved.values()] : [];
  const given = new Set(summary.decisions.map((decision) => decision.word));
  return [...local.values()].filter(
    (decision) => given.has(decision.word) || [decision.verdict, decision.class, decision.note].some((field) => field && field !== "cleared"),
  );
}

function savingText() {
  if (failure) return say(summary.endpoint && unsaved.size === 0 ? "notFollowing" : "notSaved", failure);
  if (unsaved.size > 0) return say("saving");
  const [last] = lastSaved;
  if (!last) return "";
  const where = summary.endpoint ? "savedOnDisk" : "savedInBrowser";
  if (lastSaved.length > 1) return say(where, say("manyDone"), say("manyWords", lastSaved.length));
  return say(where, say(`${nameOf(last) || "remark"}Done`), [last.word, last.replacement].filter(Boolean).join(" → "));
}

function drawSaving() {
  byId("saving").textContent = savingText();
  byId("saving").classList.toggle("failed", failure !== "");
  byId("notice").textContent = notice;
  byId("read-only").hidden = readOnly === "";
  byId("read-only").textContent = say("readOnly", readOnly);
  const count = undelivered().length;
  byId("download").hidden = count === 0;
  byId("download").textContent = say("download", count);
}

/** @param {string} text */
function notify(text) {
  notice = text;
  drawSaving();
}

function showDecisions() {
  takeDecisions(allDecisions());
  followAddedRows();
  drawTabs();
  drawSaving();
  drawRows();
  drawEstimate();
  if (!selected) return;
  document.getElementById("verdicts")?.replaceWith(verdictButtons(selected));
  document.getElementById("remarks")?.replaceWith(remarks(selected));
  document.querySelector("#word > header")?.replaceWith(headword(selected));
}

/** Saves a file in the form of decisions.tsv. */
function download() {
  // An apostrophe keeps a spreadsheet from taking text for a formula, and quotes keep # from starting a comment.
  /** @param {string} text */
  const cell = (text) =>
    text.replace(/^'*[=+\-@＝＋－＠]/, "'$&").replace(/.*["#].*/, (all) => `"${all.replaceAll('"', '""')}"`);
  const lines = undelivered().map((d) => `${[d.word, d.verdict, d.replacement, d.class, d.note].map(cell).join("\t")}\n`);
  saveFile("verdicts.tsv", `\ufeffword\tverdict\treplacement\tclass\tnote\n${lines.join("")}`);
}

function startSaving() {
  readStorage();
  takeDecisions(allDecisions());
  byId("download").addEventListener("click", download);
  addEventListener("beforeunload", (event) => {
    if (summary.endpoint ? unstored.size > 0 : failure) event.preventDefault();
  });
  addEventListener("storage", () => {
    readStorage();
    showDecisions();
    if (summary.endpoint) exchange();
  });
}
