// The dialog that corrects a word's boundary.

const boundaryReach = 7;

/**
 * Asks for the right word, starting from the word's best example.
 * @param {Row} row
 * @param {(replacement: string) => void} done
 */
function askBoundary(row, done) {
  const example = examplesOf(row)[0] ?? { before: "", after: "" };
  const before = [...example.before].slice(-boundaryReach);
  const characters = [...before, ...row.word, ...[...example.after].slice(0, boundaryReach)];
  let start = before.length;
  let end = start + row.length;

  const strip = html("div", { class: "strip", lang: "zh", tabindex: 0, autofocus: "", keydown: moveByKey });
  const field = html("input", { id: "replacement", lang: "zh", required: "", pattern: wordPattern(), autocomplete: "off" });
  const form = html(
    "form",
    { method: "dialog", submit: () => done(field.value.trim()) },
    html("h2", {}, say("fixTitle")),
    strip,
    note(say("fixHelp")),
    html("label", {}, say("rightWord"), field),
    dialogActions("save"),
  );

  function draw() {
    field.value = characters.slice(start, end).join("");
    fill(
      strip,
      characters.map((character, i) =>
        html("span", { class: i >= start && i < end ? "inside" : undefined, click: () => toggle(i) }, character),
      ),
    );
  }

  /**
   * Takes a character into the word, or cuts it off with those on its nearer side.
   * @param {number} i
   */
  function toggle(i) {
    if (i < start) start = i;
    else if (i >= end) end = i + 1;
    else if (i - start < end - 1 - i) start = i + 1;
    else end = Math.max(i, start + 1);
    draw();
  }

  /** @param {KeyboardEvent} event */
  function moveByKey(event) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (event.key === "Enter") form.requestSubmit();
    else if (!step) return;
    else if (event.shiftKey) start = clamp(start + step, 0, end - 1);
    else end = clamp(end + step, start + 1, characters.length);
    event.preventDefault();
    if (step) draw();
  }

  draw();
  fill(dialog(), form);
  dialog().showModal();
}
