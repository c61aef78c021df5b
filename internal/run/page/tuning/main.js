// Sliders over the trials that tune has made.

/**
 * @typedef {{name: "min_confidence" | "min_count" | "min_proposed_count" | "max_wfp", values: number[], stride: number}} Setting
 * @typedef {{words: number, precision: number, recall: number, interval: number[] | null, known: boolean, thin: boolean,
 *   lost: (number[] | null)[]}} Trial
 *
 * @typedef {object} Tuning See sheets.go.
 * @property {string} title
 * @property {string} language
 * @property {"gold" | "decisions" | "sample" | "estimate"} basis
 * @property {number} evidence
 * @property {number[] | null} coverage
 * @property {Setting[]} settings
 * @property {Trial[]} trials
 * @property {number} current
 * @property {number} chosen
 * @property {{word: string, count: number, confidence: number, example: string}[]} words
 * @property {number} atLine
 * @property {string} file
 */

/** @type {Tuning} */
let tuning;
/** The place of the trial that is shown. */
let shown = 0;
/** @type {Setting} The one last moved, whose curves and words are shown. */
let active;

/** @type {(setting: Setting, trial?: number) => number} */
function notchOf(setting, trial = shown) {
  return Math.floor(trial / setting.stride) % setting.values.length;
}

/** @type {(setting: Setting, notch: number) => number} */
function trialAt(setting, notch) {
  return shown + (notch - notchOf(setting)) * setting.stride;
}

/** @type {(trial: number, setting?: Setting) => void} */
function show(trial, setting = active) {
  [shown, active] = [trial, setting];
  for (const each of tuning.settings) {
    const value = String(each.values[notchOf(each)]);
    fieldById(each.name).value = String(notchOf(each));
    fieldById(each.name).setAttribute("aria-valuetext", value);
    byId(`value-${each.name}`).textContent = value;
  }
  drawFigures();
  drawCurves();
  drawSides();
  byId("saved").textContent = "";
}

function drawFigures() {
  const { words, precision, recall, interval, known, thin } = tuning.trials[shown];
  const gain = words - tuning.trials[tuning.current].words;
  /** @type {(name: Label, value: string, detail: string) => Child} */
  const tile = (name, value, detail) => html("div", { id: name }, html("small", {}, say(name)), html("b", {}, value), html("small", {}, detail));
  /** @param {number} share */
  const rate = (share) => (known ? `${tuning.basis === "estimate" ? "≈" : ""}${share.toFixed(2)}` : "?");
  const doubt = !known ? say("unknown") : thin ? say("thin") : "";
  fill(
    byId("figures"),
    tile("words", figure(words), gain === 0 ? "" : say("change", (gain > 0 ? "+" : "−") + figure(Math.abs(gain)))),
    tile("precision", rate(precision), doubt || (interval ? say("interval", ...interval.map((end) => end.toFixed(2))) : "")),
    tile("recall", hasRecall() ? rate(recall) : "?", hasRecall() ? doubt : say("unknown")),
  );
}

/** Recall is among the words that verdicts speak for, so it means nothing unless they cover the run's list. */
function hasRecall() {
  return tuning.trials[tuning.current].known;
}

/** Lists the words that the next steps of the active setting would lose or gain, the nearest first. */
function drawSides() {
  const place = tuning.settings.indexOf(active);
  const lost = active.values.map((_, notch) => tuning.trials[trialAt(active, notch)].lost[place] ?? []);
  /** @type {(id: Label, found: number[]) => Child} */
  const side = (id, found) => {
    const words = found.slice(0, tuning.atLine).map((number) => tuning.words[number]);
    const items = words.map(({ word, count, confidence, example }) =>
      html("li", { title: example }, chinese(word), html("small", {}, `${confidence.toFixed(2)} · ×${figure(count)}`), chinese(example, "note")),
    );
    return part(id, say(id), items.length > 0 ? html("ol", { class: "near" }, items) : note(say("none")));
  };
  fill(byId("sides"), side("justIn", lost.slice(notchOf(active)).flat()), side("justOut", lost.slice(0, notchOf(active)).flat().reverse()));
}

function saveSettings() {
  const head = tuning.file.slice(0, tuning.file.search(/^\[thresholds\]$/m));
  let limits = tuning.file.slice(head.length);
  // A count that has not moved stays automatic if it was. Under classic, one left so would follow the other.
  const isMoved = (/** @type {Setting} */ setting) => notchOf(setting) !== notchOf(setting, tuning.chosen);
  for (const setting of tuning.settings) {
    if (!isMoved(setting) && !(setting.name === "min_proposed_count" && tuning.settings.some(isMoved))) continue;
    const value = setting.values[notchOf(setting)];
    const text = setting.name.endsWith("count") || !Number.isInteger(value) ? value : value.toFixed(1);
    limits = limits.replace(new RegExp(`^${setting.name} = .*`, "m"), `${setting.name} = ${text}`);
  }
  saveFile("tuned.toml", `# Saved from shengci's tuning page. \`shengci config\` explains each key.\n\n${head}${limits}`);
  byId("saved").textContent = say("saved");
}

/** @param {Setting} setting */
function slider(setting) {
  const move = () => show(trialAt(setting, Number(input.value)), setting);
  const input = html("input", { id: setting.name, type: "range", min: 0, max: setting.values.length - 1, input: move, focus: move });
  return html("label", { class: "slider" }, html("span", {}, say(setting.name)), html("b", { id: `value-${setting.name}` }), input);
}

function drawPage() {
  document.title = byId("title").textContent = say("title", tuning.title);
  byId("summary").textContent = say(tuning.basis, tuning.evidence);
  /** @param {"current" | "chosen"} id */
  const preset = (id) => html("button", { id, click: () => show(tuning[id]) }, say(id));
  const isSure = tuning.basis === "gold" || tuning.basis === "sample";
  fill(
    byId("sheet"),
    html(
      "section",
      { class: "part" },
      html("div", { id: "figures", role: "status" }),
      !isSure && html("p", { id: "caution", class: "note" }, tuning.coverage ? `${say("coverage", ...tuning.coverage)} ` : "", say("toSample")),
      curvesArea(),
      tuning.settings.map(slider),
      html("div", { class: "actions" }, preset("current"), preset("chosen"), html("button", { id: "save", class: "primary", click: saveSettings }, say("save"))),
      html("p", { id: "saved", class: "note", role: "status" }),
    ),
    html("div", { id: "sides", class: "columns" }),
  );
  show(shown);
}

async function start() {
  tuning = sheetData();
  [shown, active] = [tuning.chosen, tuning.settings[0]];
  startFrame(tuning.language, drawPage);
}
