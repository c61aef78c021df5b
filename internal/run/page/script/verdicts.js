// Giving verdicts and taking them back.

const verdictNames = /** @type {const} */ (["accept", "reject", "unsure", "fix"]);
const verdictSigns = { accept: "✓", reject: "✕", unsure: "?", fix: "✎" };

/** @typedef {typeof verdictNames[number]} Verdict */

/** @type {Map<string, Decision>} What stands of each word, saved or not, oldest verdict first. */
const decisions = new Map();
/** @type {Map<string, Verdict>} What they come to: a replacement counts as accepted. */
const verdicts = new Map();
/** @type {{made: Decision, earlier: Decision}[][]} What each step of this tab did to each of its words. */
const undoStack = [];

/** @param {Decision} decision */
function nameOf(decision) {
  return decision.replacement ? "fix" : decision.verdict;
}

/**
 * @param {string} word
 * @param {Partial<Decision>} fields
 * @returns {Decision}
 */
function decisionOn(word, fields) {
  return { word, verdict: "", replacement: "", class: "", note: "", ...fields };
}

/**
 * Adds a decision to the earlier one on its word. An empty field changes nothing.
 * @param {Map<string, Decision>} map
 * @param {Decision} later
 */
function putLast(map, later) {
  const earlier = map.get(later.word) ?? decisionOn(later.word, {});
  const { verdict, replacement } = later.verdict ? later : earlier;
  if (later.verdict) map.delete(later.word);
  map.set(later.word, { word: later.word, verdict, replacement, class: later.class || earlier.class, note: later.note || earlier.note });
}

/** @param {Decision[]} all */
function takeDecisions(all) {
  decisions.clear();
  for (const decision of all) putLast(decisions, decision);
  verdicts.clear();
  for (const decision of decisions.values()) {
    if (decision.verdict === "cleared") decision.verdict = "";
    if (decision.class === "cleared") decision.class = "";
    if (decision.note === "cleared") decision.note = "";
    const name = nameOf(decision);
    if (name && name !== "cleared") verdicts.set(decision.word, name);
    if (decision.replacement) verdicts.set(decision.replacement, "accept");
  }
  for (const [word, verdict] of verdicts) if (verdict === "accept" && !rowOfWord.has(word)) addRow(word);
  for (const list of [rows, sampleRows]) for (const row of list) row.class = decisions.get(row.word)?.class || columns.class[row.index];
  hasNames ||= rows.some((row) => listOf(row) === "names");
}

/** @param {string} word */
function standingOf(word) {
  return decisions.get(word) ?? decisionOn(word, {});
}

/**
 * Saves edits, which one undo takes back.
 * @param {Edit[]} edits
 */
function decide(edits) {
  if (edits.length === 0) return;
  undoStack.push(edits.map((made) => ({ made, earlier: standingOf(made.word) })));
  save(edits);
}

/**
 * Returns what takes an edit back. It spares whatever another tab or an import has changed since.
 * @param {typeof undoStack[number][number]} change
 * @returns {Edit}
 */
function opposite({ made, earlier }) {
  const now = standingOf(made.word);
  /** @type {<F extends "verdict" | "class" | "note">(field: F) => Decision[F] | "cleared" | ""} */
  const back = (field) => (made[field] === (now[field] || "cleared") ? earlier[field] || "cleared" : "");
  const verdict = made.replacement === now.replacement ? back("verdict") : "";
  const fields = { verdict, replacement: verdict && earlier.replacement, class: back("class"), note: back("note") };
  return { ...decisionOn(made.word, fields), ...(fields.note && { noteWas: now.note }) };
}

/** @param {string} word */
function verdictMark(word) {
  if (unsaved.has(word)) return html("span", { class: "badge pending", title: say("saving") }, "…");
  const verdict = verdicts.get(word);
  return verdict && html("span", { class: `badge ${verdict}`, title: say(`${verdict}Done`) }, verdictSigns[verdict]);
}

/**
 * Judges the selected word and moves on. The list is not filtered again, so that no row jumps away.
 * @param {Verdict | "cleared"} verdict
 */
function giveVerdict(verdict) {
  if (!selected) return;
  const { word } = selected;
  /** @type {(verdict: Decision["verdict"], replacement?: string) => void} */
  const give = (verdict, replacement = "") => {
    decide([decisionOn(word, { verdict, replacement })]);
    if (verdict !== "cleared") moveSelection(1);
  };
  if (verdict === "fix") askBoundary(selected, (right) => (right === word ? give("accept") : give("reject", right)));
  else give(verdict);
}

function undo() {
  const step = undoStack.pop();
  if (!step) return;
  const edits = step.map(opposite).filter((edit) => edit.verdict || edit.class || edit.note);
  if (edits.length > 0) save(edits);
  else showDecisions();
  const { word } = step[0].made;
  if (edits.length < step.length) notify(say("changedElsewhere", step.length > 1 ? say("manyWords", step.length - edits.length) : word));
  const row = listed.find((each) => each.word === word) ?? rowOfWord.get(word);
  if (row && listed.includes(row)) select(row);
  else if (row && step.length === 1 && isOnPage(row)) openWord(row);
}
