// What every page has: two languages, two themes and a start. Each page has its own labels, in English and
// Chinese, where {0} and {1} stand for values, and {0:one|many} for the form that agrees with a number.

const frameLabels = {
  otherLanguage: ["中文", "English"],
  theme: ["Light or dark", "浅色或深色"],
};

/** @type {"en" | "zh"} */
let language = "en";

const grouped = new Intl.NumberFormat("en", { maximumFractionDigits: 3 });

/** @param {number} value */
function figure(value) {
  return grouped.format(value);
}

/**
 * @param {Label} label
 * @param {(string | number)[]} values
 */
function say(label, ...values) {
  return labels[label][language === "zh" ? 1 : 0].replace(/\{(\d)(?::(.*?)\|(.*?))?\}/g, (_, place, one, many) => {
    const value = values[place];
    if (one !== undefined) return value === 1 ? one : many;
    return typeof value === "number" ? figure(value) : value;
  });
}

/** Puts the labels into the fixed parts of the page. */
function applyLabels() {
  document.documentElement.lang = language;
  for (const element of document.querySelectorAll("*")) {
    if (!(element instanceof HTMLElement)) continue;
    const { label, hint, placeholder, name } = /** @type {Record<string, Label | undefined>} */ (element.dataset);
    const spoken = hint ?? placeholder ?? name;
    if (label) element.textContent = say(label);
    if (hint) element.title = say(hint);
    if (placeholder) element.setAttribute("placeholder", say(placeholder));
    if (spoken) element.setAttribute("aria-label", say(spoken));
  }
}

function switchTheme() {
  const { dataset } = document.documentElement;
  dataset.theme = dataset.theme === "dark" ? "light" : "dark";
  remember("theme", dataset.theme);
}

/** Follows the system's theme until the reader chooses one. */
function startTheme() {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const follow = () => (document.documentElement.dataset.theme = recall("theme") ?? (dark.matches ? "dark" : "light"));
  dark.addEventListener("change", follow);
  follow();
}

/**
 * Draws the page, and again whenever its language changes.
 * @param {string} configured The language in the run's settings.
 * @param {() => void} draw
 */
function startFrame(configured, draw) {
  /** @param {string} code */
  function setLanguage(code) {
    language = code.startsWith("zh") ? "zh" : "en";
    applyLabels();
    draw();
  }
  byId("language").addEventListener("click", () => {
    setLanguage(language === "en" ? "zh" : "en");
    remember("language", language);
  });
  byId("theme").addEventListener("click", switchTheme);
  byId("loading").remove();
  setLanguage(recall("language") ?? (["en", "zh"].includes(configured) ? configured : navigator.language));
}

/** Returns the data of a page of one view. */
function sheetData() {
  const bytes = Uint8Array.from(atob(byId("data").textContent ?? ""), (letter) => letter.charCodeAt(0));
  return JSON.parse(new TextDecoder().decode(bytes));
}

/**
 * @param {string} name
 * @param {string} text
 */
function saveFile(name, text) {
  html("a", { href: URL.createObjectURL(new Blob([text], { type: "application/octet-stream" })), download: name }).click();
}

// The files are joined in the order of their names, and all must be in place first.
addEventListener("DOMContentLoaded", async () => {
  try {
    startTheme();
    await start();
  } catch (error) {
    document.body.textContent = `This page is damaged, or the browser is older than 2023. 页面已损坏，或浏览器版本早于 2023 年。 (${error})`;
    throw error;
  }
});
