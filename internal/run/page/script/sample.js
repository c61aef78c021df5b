// The precision that the sample's verdicts show. Package sample has the reasons, and the same rules.

function drawEstimate() {
  const banner = byId("estimate");
  banner.hidden = currentList !== "sample";
  if (banner.hidden) return;
  const { words, leastAnswers, mostlyAnswered } = summary.sample;
  const answered = sampleRows.filter((row) => verdicts.has(row.word));
  const isMostly = answered.length >= mostlyAnswered * sampleRows.length;
  const counted = isMostly ? answered : sampleRows.slice(0, sampleRows.findIndex((row) => !verdicts.has(row.word)));
  const judged = counted.filter((row) => row.accepted && verdicts.get(row.word) !== "unsure");
  const share = judged.filter((row) => verdicts.get(row.word) === "accept").length / judged.length;
  const figures = [share, ...wilson(share, judged.length, words)].map((value) => value.toFixed(2));
  const needed = Math.ceil((leastAnswers * sampleRows.length) / sampleRows.filter((row) => row.accepted).length);
  const outcome = judged.length < leastAnswers ? say("sampleTooFew", needed) : html("b", {}, say("samplePrecision", words, ...figures));
  fill(
    banner,
    html("p", {}, say("sampleProgress", answered.length, sampleRows.length), " ", outcome),
    meter(answered.length / sampleRows.length),
    note(say(isMostly ? "sampleNext" : "sampleHelp")),
  );
}

/**
 * The 95% interval of a share that was seen in some of all the words.
 * @type {(share: number, seen: number, all: number) => number[]}
 */
function wilson(share, seen, all) {
  if (seen >= all) return [share, share];
  const z = 1.96;
  const n = (seen * (all - 1)) / (all - seen);
  const half = z * Math.sqrt((share * (1 - share)) / n + (z * z) / (4 * n * n));
  return [-half, half].map((side) => clamp((share + (z * z) / (2 * n) + side) / (1 + (z * z) / n), 0, 1));
}
