// Sends verdicts to the review server or, offline, keeps them in the browser.

const retryMilliseconds = 3000;

/** @type {Map<string, Decision>} Decisions that the server has not yet confirmed, oldest first. */
const unsaved = new Map();
/** @type {Map<string, Decision>} Decisions made on the offline page, oldest first. */
const local = new Map();
let sending = false;
/** @type {Decision[]} */
let lastSaved = [];
/** Why the last attempt to save failed, if it did. */
let failure = "";

/** @param {Decision[]} changes */
function save(changes) {
  for (const decision of changes) putLast(summary.endpoint ? unsaved : local, decision);
  if (summary.endpoint) {
    send();
  } else {
    takeDecisions(changes);
    lastSaved = changes;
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
    lastSaved = batch;
    send();
  }
  drawSaving();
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
  if (failure) return say("notSaved", failure);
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
  const count = undelivered().length;
  byId("download").hidden = count === 0;
  byId("download").textContent = say("download", count);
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

function loadLocal() {
  for (const decision of recall(`verdicts.${summary.id}`) ?? []) putLast(local, decisionOn(decision.word, decision));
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
