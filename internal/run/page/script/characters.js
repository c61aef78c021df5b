// The view with the function characters and their word-forming power.

const wordsPerCharacter = 5;

/** @type {"functionOnly" | "others"} */
let characterGroup = "functionOnly";

function drawCharacters() {
  const { record } = summary;
  const all = [...(record.characters ?? [])].sort((a, b) => a.wfp - b.wfp);
  const found = { functionOnly: all.filter((each) => each.function), others: all.filter((each) => !each.function) };
  const classic = record.settings.method === "classic";
  const chooser = segments(
    /** @type {const} */ (["functionOnly", "others"]).map((group) => [
      group,
      [say(group), html("small", {}, figure(found[group].length))],
    ]),
    characterGroup,
    (chosen) => {
      characterGroup = chosen;
      drawCharacters();
    },
  );
  const removing = classic && characterGroup === "functionOnly";
  fill(
    byId("view-characters"),
    part(
      "characters",
      say("tabCharacters"),
      note(`${say("charactersNote", String(record.thresholds.max_wfp))} ${say(classic ? "charactersClassic" : "charactersLearned")}`),
      html("p", {}, html("span", { class: "segments", role: "group" }, chooser)),
      found[characterGroup].length > 0 ? characterTable(found[characterGroup], removing) : note(say("none")),
    ),
  );
}

/**
 * @param {Character[]} characters
 * @param {boolean} removing Whether these characters removed strings.
 */
function characterTable(characters, removing) {
  // WFP spans several powers of ten, so its bars are logarithmic, on one scale for all characters.
  const powers = (summary.record.characters ?? []).filter((each) => each.wfp > 0).map((each) => Math.log10(each.wfp));
  const [least, most] = [Math.min(...powers) - 0.25, Math.max(...powers)];
  const accepted = rows.filter((row) => row.accepted && row.list === "words");
  /** @type {(tag: "th" | "td", content: string) => Node} */
  const numeric = (tag, content) => html(tag, { class: "number" }, content);
  const head = [
    html("th", {}, say("character")),
    html("th", { colspan: 2 }, say("wfp")),
    numeric("th", say("knownWords")),
    numeric("th", say("occurrences")),
    removing && numeric("th", say("removed")),
    html("th", {}, say(removing ? "removedSuchAs" : "acceptedWith")),
  ];
  const body = characters.map(({ character, wfp, words, occurrences, removed }) =>
    html(
      "tr",
      {},
      html("th", {}, chinese(character)),
      html("td", {}, wfp.toPrecision(2)),
      html("td", {}, meter(wfp > 0 ? (Math.log10(wfp) - least) / (most - least) : 0)),
      numeric("td", figure(words)),
      numeric("td", figure(occurrences)),
      removing && numeric("td", figure(removed)),
      html(
        "td",
        { class: "samples" },
        removing
          ? chinese((summary.removed[character] ?? []).join("、"))
          : wordChips(accepted.filter((row) => row.word.includes(character)), wordsPerCharacter),
      ),
    ),
  );
  return html("div", { class: "scrolls" }, html("table", {}, html("thead", {}, html("tr", {}, head)), html("tbody", {}, body)));
}
