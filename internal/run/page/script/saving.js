// Sends verdicts to the review server or, offline, keeps them in the browser.

const retryMilliseconds = 3000;

/** @type {Map<string, Decision>} Decisions that the server has not yet confirmed, oldest first. */
const unsaved = new Map();
/** @type {Map<string, Decision>} Decisions made on the offline page, oldest first. */
const local = new Map();
let sending = false;
/** @type {Decision | undefined} */
let lastSaved;
/** Why the last attempt to save failed, if it did. */
let failure = "";

/** @param {Decision} decision */
function save(decision) {
  if (summary.endpoint) {
    putLast(unsaved, decision);
    send();
  } else {
    putLast(local, decision);
    takeDecisions([decision]);
    lastSaved = decision;
    failure = remember(`verdicts.${summary.id}`, [...local.values()]) ? "" : say("noStorage");
  }
  drawSaving();
}

/** Posts one batch at a time, so that decisions reach the disk in the order made. */
async function send() {
  if (sending || unsaved.size === 0) return;
  sending = true;
  const batch = [...unsaved.values()];
  failure = await fetch(summary.endpoint, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(batch),
  })
    .then(async (response) => (response.ok ? "" : (await response.text()).trim() || String(response.status)))
    .catch(() => say("noServer"));
  sending = false;
  if (failure) {
    setTimeout(send, retryMilliseconds);
  } else {
    for (const decision of batch) if (unsaved.get(decision.word) === decision) unsaved.delete(decision.word);
    takeDecisions(batch);
    lastSaved = batch.at(-1);
    send();
  }
  drawSaving();
}

/** The decisions that the run folder does not have. */
function undelivered() {
  if (summary.endpoint) return failure ? [...unsaved.values()] : [];
  const given = new Set(summary.decisions.map((decision) => decision.word));
  return [...local.values()].filter((decision) => decision.verdict !== "cleared" || given.has(decision.word));
}

function savingText() {
  if (failure) return say("notSaved", failure);
  if (unsaved.size > 0) return say("saving");
  if (!lastSaved) return "";
  const words = [lastSaved.word, lastSaved.replacement].filter(Boolean).join(" → ");
  return say(summary.endpoint ? "savedOnDisk" : "savedInBrowser", say(`${nameOf(lastSaved)}Done`), words);
}

function drawSaving() {
  byId("saving").textContent = savingText();
  byId("saving").classList.toggle("failed", failure !== "");
  const count = undelivered().length;
  byId("download").hidden = count === 0;
  byId("download").textContent = say("download", count);
  drawRows();
  if (selected) document.getElementById("verdicts")?.replaceWith(verdictButtons(selected));
}

/** Saves a file in the form of decisions.tsv. */
function download() {
  // An apostrophe keeps a spreadsheet from taking text for a formula, and quotes keep # from starting a comment.
  /** @param {string} text */
  const cell = (text) =>
    text.replace(/^'*[=+\-@＝＋－＠]/, "'$&").replace(/.*["#].*/, (all) => `"${all.replaceAll('"', '""')}"`);
  const lines = undelivered().map(({ word, verdict, replacement }) => `${cell(word)}\t${verdict}\t${cell(replacement)}\n`);
  const file = new Blob(["\ufeffword\tverdict\treplacement\n", ...lines], { type: "text/tab-separated-values" });
  html("a", { href: URL.createObjectURL(file), download: "verdicts.tsv" }).click();
}

function loadLocal() {
  for (const decision of recall(`verdicts.${summary.id}`) ?? []) putLast(local, decision);
  takeDecisions([...local.values()]);
}

function startSaving() {
  takeDecisions(summary.decisions);
  byId("download").addEventListener("click", download);
  addEventListener("beforeunload", (event) => {
    if (failure || unsaved.size > 0) event.preventDefault();
  });
  if (summary.endpoint) return;
  loadLocal();
  // The same report may be open in another tab.
  addEventListener("storage", () => {
    loadLocal();
    drawSaving();
  });
}
