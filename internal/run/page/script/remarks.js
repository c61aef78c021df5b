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

/** @param {Row[]} chosen */
function askClass(chosen) {
  /** @param {string} name */
  const setter = (name) => () => decide(chosen.map((row) => decisionOn(row.word, { class: name })));
  /** @type {Parameters<typeof keyedChoices>[0]} */
  const choices = summary.classOrder.map((name, i) => [String(i + 1), className(name), setter(name)]);
  const [keys, buttons] = keyedChoices([...choices, ["0", say("runsClass"), setter("cleared")]]);
  ask(say("classOf", chosen.length > 1 ? say("manyWords", chosen.length) : chosen[0].word), keys, buttons, dialogActions());
}

/** @param {Row} row */
function askNote({ word }) {
  const was = decisions.get(word)?.note ?? "";
  const field = html("input", { id: "note-field", maxlength: summary.maxNoteLength, autocomplete: "off", autofocus: "", value: was });
  const submit = () => {
    const text = field.value.replace(/[ \p{Cc}]+/gu, " ").trim();
    if (text !== was) decide([decisionOn(word, { note: text || "cleared" })]);
  };
  ask(say("noteOn", word), { submit }, html("label", {}, say("note"), field), dialogActions("save"));
  field.select();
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
function addWord(typed) {
  // The run lists letters and digits in half width.
  const word = typed.replace(/[Ａ-Ｚａ-ｚ０-９]/g, (letter) => letter.normalize("NFKC"));
  if (!rowOfWord.has(word)) addRow(word);
  decide([decisionOn(word, { verdict: "accept" })]);
  dialog().close();
  applyFilters();
  openWord(/** @type {Row} */ (rowOfWord.get(word)));
}

/** @param {Row} row */
function remarks(row) {
  const text = decisions.get(row.word)?.note;
  /** @type {(id: string, key: string, label: Label, click: () => void) => Child} */
  const button = (id, key, label, click) => html("button", { id, click }, html("kbd", {}, key), say(label));
  return html(
    "div",
    { id: "remarks" },
    button("set-class", "C", "class", () => askClass([row])),
    button("set-note", "N", "note", () => askNote(row)),
    canSearchText() && button("every-use", "O", "everyUse", () => showEveryUse(row.word)),
    !!text && html("p", { id: "own-note", dir: "auto" }, text),
  );
}

/** @param {string} word */
function noteMark(word) {
  const text = decisions.get(word)?.note;
  return !!text && html("span", { class: "noted", title: text, "aria-label": say("withNote") }, "¶");
}
