// Sends decisions to the review server, and follows what it has.
//
// A step, which is the edits of one key press, lies in the browser's storage until the server has it on disk. So it
// outlasts a reload and a stopped server, and other tabs see it at once. Any tab sends all the steps that it finds
// there, oldest first, and the server takes each only once.

const followMilliseconds = 500;
const retryMilliseconds = 1500;

/** @type {Map<string, Edit[]>} The steps that summary.decisions may lack. Their names sort by time. */
const outbox = new Map();
/** @type {Set<string>} Those that the storage refused. */
const unstored = new Set();
/** @type {Map<string, Decision>} What the outbox comes to, oldest first. */
const unsaved = new Map();
/** The server's name for summary.decisions. */
let version = "";
/** Why the run cannot be written, if it cannot. */
let readOnly = "";
let exchanging = false;
let nextExchange = 0;

function outboxKey(step = "") {
  return `outbox.${summary.endpoint}.${step}`;
}

function steps() {
  return [...outbox.keys()].sort();
}

function readOutbox() {
  for (const step of storedAfter(outboxKey())) if (!outbox.has(step)) outbox.set(step, recall(outboxKey(step)) ?? []);
  unsaved.clear();
  for (const step of steps()) for (const edit of outbox.get(step) ?? []) putLast(unsaved, edit);
}

/** @param {Edit[]} edits */
function post(edits) {
  const time = Math.max(Date.now(), parseInt(steps().at(-1) ?? "0") + 1);
  const step = `${time}-${Math.random().toString(36).slice(2)}`;
  outbox.set(step, edits);
  if (!remember(outboxKey(step), edits)) unstored.add(step);
  readOutbox();
  exchange();
}

/**
 * Asks the server. It throws what the reader should be told, with the status as its cause.
 * @param {string} path
 * @param {Record<string, string | number>} values
 * @param {RequestInit} [options]
 * @returns {Promise<any>}
 */
async function fetchJSON(path, values, options) {
  const query = new URLSearchParams(Object.entries(values).map(([name, value]) => [name, String(value)]));
  const address = summary.endpoint + (path && `/${path}?${query}`);
  const response = await fetch(address, options).catch(() => Promise.reject(new Error(say("noServer"))));
  const text = await response.text();
  if (!response.ok) throw new Error(text.trim() || String(response.status), { cause: response.status });
  return text && JSON.parse(text);
}

/** @param {string[]} some */
async function deliver(some) {
  const badRequest = 400;
  const body = JSON.stringify(some.flatMap((step) => outbox.get(step)?.map((edit) => ({ ...edit, step }))));
  try {
    await fetchJSON("", {}, { method: "POST", headers: { "Content-Type": "application/json" }, body });
  } catch (error) {
    if (!(error instanceof Error) || error.cause !== badRequest) throw error;
    // A step that can never be saved must not hold up the others.
    if (some.length > 1) for (const step of some) await deliver([step]);
    else [lastSaved, notice] = [[], say("notSaved", error.message)];
  }
  for (const step of some) {
    remember(outboxKey(step), undefined);
    unstored.delete(step);
  }
}

/** Sends and then reads, one exchange at a time, so that no answer is older than a step that has left the outbox. */
async function exchange() {
  if (exchanging) return;
  exchanging = true;
  clearTimeout(nextExchange);
  const [known, failedBefore] = [steps(), failure];
  // Another tab has delivered those that are gone from the storage.
  const stored = new Set(storedAfter(outboxKey()));
  const due = known.filter((step) => stored.has(step) || unstored.has(step));
  let news;
  try {
    if (due.length > 0) await deliver(due);
    news = await fetchJSON("standing", { version });
    if (news) ({ version, readOnly, decisions: summary.decisions } = news);
    for (const step of known) outbox.delete(step);
    failure = "";
  } catch (error) {
    failure = /** @type {Error} */ (error).message;
  }
  exchanging = false;
  if (!failure && (news || known.length > 0)) {
    readOutbox();
    showDecisions();
  } else if (failure !== failedBefore) {
    drawSaving();
  }
  nextExchange = setTimeout(exchange, failure ? retryMilliseconds : outbox.size > 0 ? 0 : followMilliseconds);
}

function startFollowing() {
  // A browser slows the timers of a tab that is out of sight.
  document.addEventListener("visibilitychange", exchange);
  addEventListener("focus", exchange);
  exchange();
}
