// The keyboard.

const pageRows = 15;

/** @type {Record<string, () => void>} Keys that move about; holding one repeats it. */
const movingKeys = {
  j: () => moveSelection(1),
  k: () => moveSelection(-1),
  arrowdown: () => moveSelection(1),
  arrowup: () => moveSelection(-1),
  pagedown: () => moveSelection(pageRows),
  pageup: () => moveSelection(-pageRows),
  home: () => moveSelection(-Infinity),
  end: () => moveSelection(Infinity),
};

/** @type {Record<string, () => void>} Keys that act once a press, so that a held key cannot judge a run of words. */
const actingKeys = {
  a: () => giveVerdict("accept"),
  r: () => giveVerdict("reject"),
  u: () => giveVerdict("unsure"),
  f: () => giveVerdict("fix"),
  x: () => giveVerdict("cleared"),
  z: undo,
  c: () => selected && askClass([selected]),
  n: () => selected && askNote(selected.word),
  o: () => canSearchText() && showEveryUse(selected?.word ?? ""),
  b: () => currentList !== "sample" && listed.length > 0 && askAllRows(),
  "+": askNewWord,
  enter: () => selected && openWord(selected),
  escape: closeWord,
  "/": () => /** @type {HTMLInputElement} */ (byId("search")).select(),
  "?": showKeys,
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing || event.defaultPrevented) return;
  if (dialog().open || byId("view-words").hidden) return;
  const key = event.key.toLowerCase();
  // For a moment after a dialog closes, its field still has the focus.
  const target = dialog().contains(/** @type {Node} */ (event.target)) ? document.body : /** @type {Element} */ (event.target);
  if (target.matches("input")) {
    if (!["enter", "escape", target.id === "search" && "arrowdown"].includes(key)) return;
    byId("table").focus();
  } else if (target.matches("select") && key.length > 1) {
    return;
  } else if (key === "enter" && target.matches("button, summary")) {
    return;
  } else if (Object.hasOwn(movingKeys, key)) {
    movingKeys[key]();
  } else if (Object.hasOwn(actingKeys, key)) {
    if (!event.repeat) actingKeys[key]();
  } else if (/^\d$/.test(key)) {
    const name = classKeys().find(([digit]) => digit === key)?.[1];
    if (name && selected && !event.repeat) setClass([selected], name);
  } else {
    return;
  }
  event.preventDefault();
}

function keyList() {
  /** @type {[string[], Label][]} */
  const keys = [
    [["A"], "accept"],
    [["R"], "reject"],
    [["U"], "unsure"],
    [["F"], "fixTitle"],
    [["X"], "keyClear"],
    [["1–9", "0"], "keyClass"],
    [["C"], "keyClasses"],
    [["N"], "keyNote"],
    [["O"], "keyEveryUse"],
    [["+"], "addTitle"],
    [["B"], "keyAllRows"],
    [["Z"], "undo"],
    [["↓", "↑", "J", "K"], "keyMove"],
    [["/"], "keySearch"],
    [["Enter", "Esc"], "keyOpen"],
  ];
  return html(
    "dl",
    {},
    keys.flatMap(([names, label]) => [html("dt", {}, names.map((name) => html("kbd", {}, name))), html("dd", {}, say(label))]),
  );
}

function showKeys() {
  const close = html("div", { class: "actions" }, html("button", {}, say("close")));
  fill(dialog(), html("form", { method: "dialog" }, html("h2", {}, say("keys")), keyList(), close));
  dialog().showModal();
}
