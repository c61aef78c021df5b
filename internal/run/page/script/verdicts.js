// Giving verdicts and taking them back.

const verdictNames = /** @type {const} */ (["accept", "reject", "unsure", "fix"]);
const verdictSigns = { accept: "✓", reject: "✕", unsure: "?", fix: "✎" };

/** @typedef {typeof verdictNames[number]} Verdict */

/** @type {Map<string, Decision>} The last saved decision on each word, oldest first. */
const decisions = new Map();
/** @type {Map<string, Verdict>} What they come to: a replacement counts as accepted. */
const verdicts = new Map();
/** @type {Decision[]} What each undo puts back. */
const undoStack = [];

/**
 * @param {Decision} decision
 * @returns {Verdict | "cleared"}
 */
function nameOf(decision) {
  return decision.replacement ? "fix" : decision.verdict;
}

/**
 * @param {Map<string, Decision>} map
 * @param {Decision} decision
 */
function putLast(map, decision) {
  map.delete(decision.word);
  map.set(decision.word, decision);
}

/** @param {Decision[]} saved */
function takeDecisions(saved) {
  for (const decision of saved) putLast(decisions, decision);
  verdicts.clear();
  for (const decision of decisions.values()) {
    const name = nameOf(decision);
    if (name !== "cleared") verdicts.set(decision.word, name);
    if (decision.replacement) verdicts.set(decision.replacement, "accept");
  }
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
  const decide = (verdict, replacement = "") => {
    undoStack.push(unsaved.get(word) ?? decisions.get(word) ?? { word, verdict: "cleared", replacement: "" });
    save({ word, verdict, replacement });
    if (verdict !== "cleared") moveSelection(1);
  };
  if (verdict === "fix") askBoundary(selected, (right) => (right === word ? decide("accept") : decide("reject", right)));
  else decide(verdict);
}

function undo() {
  const earlier = undoStack.pop();
  if (!earlier) return;
  save(earlier);
  const row = rowOfWord.get(earlier.word);
  if (row && listed.includes(row)) select(row);
  else if (row) openWord(row);
}
