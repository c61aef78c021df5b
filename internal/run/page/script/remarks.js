// Correcting a class, leaving a note and adding a missed word.

/**
 * Shows a form in the dialog.
 * @param {string} title
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
function ask(title, attributes, ...children) {
  fill(dialog(), html("form", { method: "dialog", ...attributes }, html("h2", {}, title), ...children));
  if (!dialog().open) dialog().showModal();
  /** @type {HTMLElement | null} */ (dialog().querySelector("[autofocus]"))?.focus();
}

/** @param {Label} [confirm] */
function dialogActions(confirm) {
  return html(
    "div",
    { class: "actions" },
    html("button", { type: "button", click: () => dialog().close() }, say("cancel")),
    confirm && html("button", { class: "primary" }, say(confirm)),
  );
}

/**
 * Buttons that a key presses too, for ask.
 * @param {[key: string, label: string, act: () => void][]} choices
 * @returns {[Attributes, HTMLElement]}
 */
function keyedChoices(choices) {
  /** @param {() => void} act */
  const choose = (act) => {
    dialog().close();
    act();
  };
  /** @param {KeyboardEvent} event */
  const keydown = (event) => {
    const choice = choices.find(([key]) => key === event.key.toUpperCase());
    if (!choice || event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    event.preventDefault();
    choose(choice[2]);
  };
  const buttons = choices.map(([key, label, act]) =>
    html("button", { type: "button", value: key, click: () => choose(act) }, html("kbd", {}, key), label),
  );
  return [{ keydown }, html("div", { class: "choices" }, buttons)];
}

/** The digit of each class, and the class that goes back to the run's. */
function classKeys() {
  return [...summary.classOrder.map((name, i) => [String(i + 1), name]), ["0", "cleared"]];
}

/**
 * @param {Row[]} chosen
 * @param {string} name
 */
function setClass(chosen, name) {
  decide(chosen.map((row) => decisionOn(row.word, { class: name })));
}

/** @param {Row[]} chosen */
function askClass(chosen) {
  const [keys, buttons] = keyedChoices(classKeys().map(([key, name]) => [key, className(name) || say("runsClass"), () => setClass(chosen, name)]));
  const title = say("classOf", chosen.length > 1 ? say("manyWords", chosen.length) : chosen[0].word);
  ask(title, keys, buttons, chosen.length === 1 && note(say("classHelp")), dialogActions());
}

/**
 * @param {string} word
 * @param {{was: string, text: string}} [draft]
 */
function askNote(word, draft) {
  const was = draft?.was ?? standingOf(word).note;
  const field = html("input", { id: "note-field", name: word, maxlength: summary.maxNoteLength, autocomplete: "off", autofocus: "", value: was });
  const submit = () => {
    const text = field.value.replace(/[ \p{Cc}]+/gu, " ").trim();
    if (text !== was) writeNote(word, was, text);
  };
  ask(say("noteOn", word), { submit }, html("label", {}, say("note"), field), dialogActions("save"));
  if (draft) field.value = draft.text;
  else field.select();
}

/**
 * Keeps too a note that came while this one was being written. The server, which knows best, does that if there is one.
 * @param {string} word
 * @param {string} was
 * @param {string} text
 */
function writeNote(word, was, text) {
  const { note: now } = standingOf(word);
  if (!summary.endpoint && now !== was && now !== text) {
    const both = [...[now, text].filter(Boolean).join(summary.noteSeparator)];
    text = both.slice(-summary.maxNoteLength).join("").trim();
  }
  decide([{ ...decisionOn(word, { note: text || "cleared" }), noteWas: was }]);
}

function wordPattern() {
  return `\\s*[^\\s\\p{Cc}]{1,${summary.maxWordLength}}\\s*`;
}

/** The text that is selected on the page, if it could be a word. */
function selectedString() {
  const text = String(getSelection());
  return new RegExp(`^${wordPattern()}$`, "u").test(text) ? text.trim() : "";
}

function askNewWord() {
  const query = fieldById("search").value.trim();
  const value = selectedString() || (/\p{Script=Han}/u.test(query) && !/[*?]/.test(query) ? query : "");
  const field = html("input", { id: "new-word", lang: "zh", required: "", pattern: wordPattern(), autocomplete: "off", autofocus: "", value });
  const submit = () => addWord(field.value.trim());
  ask(say("addTitle"), { submit }, html("label", {}, say("word"), field), dialogActions("add"));
  field.select();
}

/** @param {string} typed */
async function addWord(typed) {
  // The run lists letters and digits in half width.
  const word = typed.replace(/[Ａ-Ｚａ-ｚ０-９]/g, (letter) => letter.normalize("NFKC"));
  decide([decisionOn(word, { verdict: "accept" })]);
  dialog().close();
  const row = /** @type {Row} */ (rowOfWord.get(word));
  openWord(row);
  if (!row.added || !summary.endpoint) return;
  row.known = await fetchJSON("known", { q: word }).catch(() => false);
  if (!row.known || !isOnPage(row)) return;
  notice = say("isKnown", word);
  showDecisions();
}

/** @param {Row} row */
function remarks(row) {
  const notes = standingOf(row.word).note.split(summary.noteSeparator).filter(Boolean);
  /** @type {(id: string, key: string, label: Label, click: () => void) => Child} */
  const button = (id, key, label, click) => html("button", { id, click }, html("kbd", {}, key), say(label));
  return html(
    "div",
    { id: "remarks" },
    button("set-class", "C", "class", () => askClass([row])),
    button("set-note", "N", "note", () => askNote(row.word)),
    canSearchText() && button("every-use", "O", "everyUse", () => showEveryUse(row.word)),
    notes.length > 0 && html("div", { id: "own-note" }, notes.map((text) => html("p", { dir: "auto" }, text))),
    notes.length > 1 && html("p", { id: "conflict", role: "alert" }, say("conflict")),
  );
}

/** @param {string} word */
function noteMark(word) {
  const text = decisions.get(word)?.note;
  return !!text && html("span", { class: "noted", title: text, "aria-label": say("withNote") }, "¶");
}
