// The view with the months, the threshold curves and the funnels.

function drawCharts() {
  const { thresholds } = summary.record;
  const curves = [
    summary.byConfidence.length > 1 &&
      part(
        "by-confidence",
        say("byConfidence"),
        note(say("curveNote")),
        curve(summary.byConfidence, thresholds.min_confidence, [0, 0.2, 0.4, 0.6, 0.8, 1], (x) => x),
      ),
    summary.byCount.length > 1 &&
      part(
        "by-count",
        say("byCount"),
        note(say("curveNote")),
        curve(summary.byCount, thresholds.min_count, [1, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000], Math.log),
      ),
  ];
  fill(byId("view-charts"), monthsPart(), html("div", { class: "columns" }, curves), funnels());
}

function funnels() {
  const passes = summary.record.passes ?? [];
  const most = Math.max(1, ...passes.flatMap((pass) => (pass.funnel ?? []).map((stage) => stage.left)));
  const drawn = passes.map((pass, i) =>
    html(
      "div",
      {},
      html("h3", {}, `${say("pass", i + 1)} · ${say("passAccepted", pass.accepted)}`),
      (pass.funnel ?? []).map(({ name, left }) =>
        html(
          "div",
          { class: "stage" },
          html("span", {}, summary.stages[name][language]),
          html("b", {}, figure(left)),
          meter(Math.log1p(left) / Math.log1p(most)),
        ),
      ),
    ),
  );
  return part("funnel", say("funnel"), note(say("funnelNote")), html("div", { class: "columns" }, drawn));
}
