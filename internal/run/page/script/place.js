// Keeps the reader's place in this tab over a reload: the view, the filters, the order, the word and a half-written note.

const typedFields = ["search", "least-confidence", "most-confidence", "least-count", "most-count"];

function placeKey() {
  return `place.${summary.endpoint || location.pathname}`;
}

function currentPlace() {
  const field = /** @type {HTMLInputElement | null} */ (document.querySelector("dialog[open] #note-field"));
  return {
    view: currentView,
    list: currentList,
    outcome,
    menus,
    order,
    lineOrder,
    typed: typedFields.map((id) => fieldById(id).value),
    word: selected?.word,
    position: selected ? listed.indexOf(selected) : 0,
    scroll: byId("table").scrollTop,
    isOpen: document.body.classList.contains("word-open"),
    draft: field && { word: field.name, was: field.defaultValue, text: field.value },
  };
}

/** @param {ReturnType<typeof currentPlace>} place */
function returnTo(place) {
  // A later run may have taken the place of the one that was shown.
  if (!hasView(place.view) || !hasView(place.list)) return;
  ({ outcome, order, lineOrder, list: currentList } = place);
  Object.assign(menus, place.menus);
  for (const [i, id] of typedFields.entries()) fieldById(id).value = place.typed[i];
  drawMenus();
  applyFilters();
  byId("table").scrollTop = place.scroll;
  document.body.classList.toggle("word-open", place.isOpen);
  select(listed.find((row) => row.word === place.word) ?? listed[clamp(place.position, 0, listed.length - 1)]);
  showView(place.view);
  if (place.draft) askNote(place.draft.word, place.draft);
}

function startKeepingPlace() {
  const place = recall(placeKey(), "sessionStorage");
  if (place) returnTo(place);
  const keep = () => remember(placeKey(), currentPlace(), "sessionStorage");
  addEventListener("pagehide", keep);
  // A browser may discard a tab that is out of sight, with no further event.
  document.addEventListener("visibilitychange", keep);
}
