// Every occurrence of a string, a page at a time, from the review server.

/** @typedef {Example & {word: string, passage: number, from: number, to: number}} Occurrence */

/** @type {Record<LineOrder, string>} */
const serverOrders = { bestFirst: "best", byLeft: "left", byRight: "right", byDate: "date" };

function canSearchText() {
  return summary.endpoint !== "" && summary.record.text !== undefined;
}

/** @param {string} wanted */
function showEveryUse(wanted) {
  let [page, pages, requests] = [0, 0, 0];
  const field = html("input", { id: "wanted", lang: "zh", "aria-label": say("anyString"), placeholder: say("anyString"), autocomplete: "off" });
  const [chooser, lines, pager] = [html("div", { class: "segments small", role: "group" }), html("div", { id: "lines" }), html("div", { id: "pager" })];
  const toAdd = () => selectedString() || wanted;
  // A press on the button would otherwise drop the selection before the click.
  const adder = html("button", { id: "add-found", type: "button", mousedown: (event) => event.preventDefault(), click: () => addWord(toAdd()) });

  function drawAdder() {
    adder.hidden = !new RegExp(`^${wordPattern()}$`, "u").test(toAdd());
    adder.textContent = say("addThis", toAdd());
  }

  /** @param {number} wantedPage */
  async function load(wantedPage) {
    const request = ++requests;
    const orders = /** @type {LineOrder[]} */ (Object.keys(serverOrders));
    fill(chooser, segments(orders.map((each) => [each, say(each)]), lineOrder, reorder));
    drawAdder();
    if (!wanted) return fill(lines);
    fill(lines, note(say("searching")));
    const found = await fetchJSON("lines", { q: wanted, sort: serverOrders[lineOrder], page: wantedPage }).catch((error) => error);
    if (request !== requests) return;
    if (found instanceof Error) return fill(lines, note(found.message));
    ({ page, pages } = found);
    fill(lines, found.lines.map(occurrenceLine));
    /** @type {(id: Label, step: number) => Child} */
    const button = (id, step) => html("button", { id, type: "button", click: () => turn(step) }, say(id));
    const place = [say("linesFound", found.total), pages > 1 && say("pageOf", page + 1, pages)].filter(Boolean).join(" · ");
    fill(pager, html("small", { role: "status" }, place), page > 0 && button("previous", -1), page < pages - 1 && button("next", 1));
    lines.scrollTop = 0;
    if (!dialog().contains(document.activeElement) || document.activeElement === field) lines.focus();
  }

  /** @param {LineOrder} chosen */
  function reorder(chosen) {
    lineOrder = chosen;
    load(0);
  }

  /** @param {number} step */
  function turn(step) {
    if (page + step >= 0 && page + step < pages) load(page + step);
  }

  /** @param {SubmitEvent} event */
  function submit(event) {
    event.preventDefault();
    wanted = field.value.trim();
    load(0);
  }

  /** @param {KeyboardEvent} event */
  function keydown(event) {
    /** @type {Record<string, () => void>} */
    const keys = { ArrowLeft: () => turn(-1), ArrowRight: () => turn(1), "/": () => field.select(), "+": () => adder.hidden || adder.click() };
    if (event.target === field || !Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    keys[event.key]();
  }

  field.value = wanted;
  lines.tabIndex = -1;
  const close = html("button", { type: "button", click: () => dialog().close() }, say("close"));
  ask(
    say("everyUse"),
    { id: "occurrences", submit, keydown, mouseup: drawAdder, keyup: drawAdder },
    html("div", { class: "bar-of-tools" }, field, html("button", {}, say("find")), chooser),
    lines,
    pager,
    html("div", { class: "actions" }, note(say("addHelp")), adder, close),
  );
  field.focus();
  load(0);
}

/**
 * A line opens to the passage around it.
 * @param {Occurrence} occurrence
 */
function occurrenceLine(occurrence) {
  const line = concordanceLine(occurrence.word, occurrence);
  const { passage, from, to } = occurrence;
  const show = async () => {
    const around = await fetchJSON("passage", { passage, from, to }).catch((error) => error);
    const text = around instanceof Error ? [around.message] : [around.before, html("mark", {}, around.word), around.after];
    line.querySelector("p")?.replaceWith(html("p", { lang: "zh", class: "passage" }, text));
  };
  line.addEventListener("toggle", show, { once: true });
  return line;
}
