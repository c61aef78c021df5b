// Builds elements. Text only ever becomes text nodes, so corpus text cannot turn into markup.

/**
 * @typedef {Node | string | false | undefined} Child
 * @typedef {Record<string, string | number | boolean | undefined | ((event: any) => void)>} Attributes
 */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
function fieldById(id) {
  return /** @type {HTMLInputElement | HTMLSelectElement} */ (byId(id));
}

/**
 * @param {Element} element
 * @param {(Child | Child[])[]} children
 */
function fill(element, ...children) {
  element.replaceChildren(...children.flat().filter((child) => child !== false && child !== undefined));
}

/**
 * @template {HTMLElement | SVGElement} E
 * @param {E} element
 * @param {Attributes} attributes A function listens to the event of that name.
 * @param {(Child | Child[])[]} children
 */
function dress(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    // The page's content policy forbids style attributes, but not the style object.
    else if (name === "style") element.style.cssText = String(value);
    else if (value !== undefined) element.setAttribute(name, String(value));
  }
  fill(element, ...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
function html(tag, attributes = {}, ...children) {
  return dress(document.createElement(tag), attributes, children);
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
function svg(tag, attributes = {}, ...children) {
  return dress(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * Marks corpus text as Chinese, which chooses its glyphs whatever the page's language.
 * @param {string} text
 * @param {string} [style]
 */
function chinese(text, style) {
  return html("span", { lang: "zh", class: style }, text);
}

/**
 * A titled part of a view.
 * @param {string} id
 * @param {string} title
 * @param {(Child | Child[])[]} children
 */
function part(id, title, ...children) {
  return html("section", { id, class: "part" }, html("h2", {}, title), ...children);
}

/** @param {string} text */
function note(text) {
  return html("p", { class: "note" }, text);
}

/**
 * The items of a definition list, without those that have no value.
 * @param {[Label, string | false][]} facts
 */
function terms(facts) {
  return facts.flatMap(([label, value]) => (value ? [html("dt", {}, say(label)), html("dd", {}, value)] : []));
}

/**
 * Runs an action that redraws a control, and hands the keyboard's focus on to the new one.
 * @param {string} selector
 * @param {() => void} redraw
 */
function keepingFocus(selector, redraw) {
  const byKeyboard = document.activeElement?.matches(`${selector}:focus-visible`);
  redraw();
  const within = document.querySelector("dialog[open]") ?? document;
  if (byKeyboard) /** @type {HTMLElement | null} */ (within.querySelector(selector))?.focus();
}

/** @param {number} share From 0 to 1. */
function meter(share) {
  return html("span", { class: "meter" }, html("i", { style: `width:${100 * share}%` }));
}

/**
 * A row of buttons of which one is pressed.
 * @template {string} T
 * @param {[T, Child | Child[]][]} choices
 * @param {T} chosen
 * @param {(value: T) => void} choose
 */
function segments(choices, chosen, choose) {
  return choices.map(([value, label]) => {
    const click = () => keepingFocus(`button[value=${value}]`, () => choose(value));
    return html("button", { type: "button", value, "aria-pressed": value === chosen, click }, label);
  });
}

function dialog() {
  return /** @type {HTMLDialogElement} */ (byId("dialog"));
}
