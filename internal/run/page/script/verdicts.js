// Giving verdicts and taking them back.

const verdictNames = /** @type {const} */ (["accept", "reject", "unsure", "fix"]);
const verdictSigns = { accept: "✓", reject: "✕", unsure: "?", fix: "✎" };

/** @typedef {typeof verdictNames[number]} Verdict */

/** @type {Map<string, Decision>} What is saved of each word, oldest verdict first. */
const decisions = new Map();
/** @type {Map<string, Verdict>} What they come to: a replacement counts as accepted. */
const verdicts = new Map();
/** @type {Decision[][]} What each undo puts back. */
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

/** @param {Decision[]} saved */
function takeDecisions(saved) {
  for (const decision of saved) putLast(decisions, decision);
  verdicts.clear();
  for (const decision of decisions.values()) {
    if (decision.class === "cleared") decision.class = "";
    if (decision.note === "cleared") decision.note = "";
    const name = nameOf(decision);
    if (name && name !== "cleared") verdicts.set(decision.word, name);
    if (decision.replacement) verdicts.set(decision.replacement, "accept");
  }
  for (const [word, verdict] of verdicts) if (verdict === "accept" && !rowOfWord.has(word)) addRow(word);
  for (const row of [...rows, ...sampleRows]) row.class = decisions.get(row.word)?.class || columns.class[row.index];
}

/**
 * Saves decisions, which one undo takes back.
 * @param {Decision[]} changes
 */
function decide(changes) {
  if (changes.length === 0) return;
  undoStack.push(changes.map(opposite));
  save(changes);
}

/** @param {Decision} change */
function opposite({ word, ...change }) {
  /** @type {Map<string, Decision>} */
  const standing = new Map([[word, decisions.get(word) ?? decisionOn(word, {})]]);
  putLast(standing, unsaved.get(word) ?? decisionOn(word, {}));
  const now = /** @type {Decision} */ (standing.get(word));
  return decisionOn(word, {
    verdict: change.verdict && (now.verdict || "cleared"),
    replacement: change.verdict && now.replacement,
    class: change.class && (now.class || "cleared"),
    note: change.note && (now.note || "cleared"),
  });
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
  const earlier = undoStack.pop();
  if (!earlier) return;
  save(earlier);
  const { word } = earlier[0];
  const row = listed.find((each) => each.word === word) ?? rowOfWord.get(word);
  if (row && listed.includes(row)) select(row);
  else if (row && earlier.length === 1) openWord(row);
}
