// Acting on every row that the filters let through.

function askAllRows() {
  const spare = html("input", { id: "spare", type: "checkbox", checked: "" });
  /** @param {Decision["verdict"]} verdict */
  const giver = (verdict) => () => {
    const chosen = listed.filter(({ word }) => {
      const isReviewed = verdicts.has(word);
      return verdict === "cleared" ? isReviewed : !isReviewed || !spare.checked;
    });
    decide(chosen.map((row) => decisionOn(row.word, { verdict })));
  };
  const [keys, buttons] = keyedChoices([
    ["A", say("accept"), giver("accept")],
    ["R", say("reject"), giver("reject")],
    ["U", say("unsure"), giver("unsure")],
    ["X", say("clearVerdicts"), giver("cleared")],
    ["C", say("setClass"), () => askClass(listed)],
  ]);
  const sparing = html("label", { class: "check" }, spare, say("spareReviewed"));
  ask(say("allRowsTitle", listed.length), keys, sparing, buttons, note(say("allRowsHelp")), dialogActions());
}
