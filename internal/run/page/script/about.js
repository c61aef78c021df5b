// The view that says how to review, and how the list was made.

function drawAbout() {
  const { record, months } = summary;
  const { corpus, settings, thresholds } = record;
  /** @type {[Label, string | false][]} */
  const facts = [
    ["corpus", (record.inputs ?? []).join(", ")],
    ["period", months.length > 0 && `${months[0].month} – ${months[months.length - 1].month}`],
    ["files", figure(corpus.files)],
    ["documentsInFull", figure(corpus.documents)],
    ["han", figure(corpus.han)],
    ["repeatedHan", figure(corpus.repeated_han)],
    ["lexicons", (settings.lexicons ?? []).join(", ")],
    ["knownWords", figure(record.known_words)],
    ["method", settings.method],
    ["minCount", figure(thresholds.min_count)],
    ["minConfidence", summary.byConfidence.length > 0 && figure(thresholds.min_confidence)],
    ["accepted", figure(summary.accepted)],
    ["rejected", figure(summary.rejected)],
    ["version", `shengci ${record.version}`],
  ];
  fill(
    byId("view-about"),
    html(
      "div",
      { class: "columns" },
      part(
        "how-to",
        say("howTo"),
        html("p", {}, say("howToText")),
        html("p", {}, say(summary.endpoint && !readOnly ? "howToLive" : "howToOffline")),
        keyList(),
      ),
      part(
        "run",
        say("run"),
        html("dl", {}, terms(facts)),
        leftOutText() !== "" && note(`${leftOutText()} ${say("leftOutHint")}`),
        html("details", {}, html("summary", {}, say("allSettings")), html("pre", {}, JSON.stringify(settings, null, 2))),
      ),
    ),
    record.warnings && part("warnings", say("warnings"), html("ul", {}, record.warnings.map((line) => html("li", {}, line)))),
  );
}
