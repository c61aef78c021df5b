// Precision and recall along the active setting, with a line to drag.

const curvesHeight = 170;

function curvesArea() {
  /** @param {PointerEvent} event */
  const drag = (event) => {
    if (event.buttons !== 1) return;
    area.setPointerCapture(event.pointerId);
    const box = area.getBoundingClientRect();
    const share = Math.max(0, Math.min(1, (event.clientX - box.left) / box.width));
    show(trialAt(active, Math.round(share * (active.values.length - 1))));
  };
  const area = svg("svg", { id: "curves", height: curvesHeight, width: "100%", "aria-hidden": true, pointerdown: drag, pointermove: drag });
  return html("div", { class: "plot" }, area);
}

function drawCurves() {
  const last = Math.max(active.values.length - 1, 1);
  const points = active.values.map((_, notch) => ({ notch, ...tuning.trials[trialAt(active, notch)] })).filter((point) => point.known);
  /** @param {number} notch */
  const x = (notch) => `${(100 * notch) / last}%`;
  /** @param {number} share */
  const y = (share) => curvesHeight * (1 - share);
  /** @type {(some: typeof points, share: (point: Trial) => number) => string} */
  const path = (some, share) => some.map((point) => `${point.notch} ${y(share(point))}`).join("L");
  const sampled = points.filter((point) => point.interval);
  const band = `M${path(sampled, (point) => point.interval?.[0] ?? 0)}L${path([...sampled].reverse(), (point) => point.interval?.[1] ?? 0)}z`;
  const ticksApart = Math.ceil(active.values.length / (innerWidth < 700 ? 5 : 11));
  const here = x(notchOf(active));
  fill(
    byId("curves"),
    [0, 0.25, 0.5, 0.75, 1].flatMap((share) => [
      svg("line", { class: "rule", x1: 0, x2: "100%", y1: y(share), y2: y(share) }),
      svg("text", { x: -8, y: y(share) + 4, "text-anchor": "end" }, String(share)),
    ]),
    active.values.map(
      (value, notch) => notch % ticksApart === 0 && svg("text", { x: x(notch), y: curvesHeight + 18, "text-anchor": "middle" }, String(value)),
    ),
    svg(
      "svg",
      { viewBox: `0 0 ${last} ${curvesHeight}`, preserveAspectRatio: "none" },
      sampled.length > 0 && svg("path", { class: "under", d: band }),
      points.length > 0 && svg("path", { class: "curve", d: `M${path(points, (point) => point.precision)}` }),
      points.length > 0 && hasRecall() && svg("path", { class: "curve recall", d: `M${path(points, (point) => point.recall)}` }),
    ),
    svg("g", { class: "marker" }, svg("line", { x1: here, x2: here, y1: -10, y2: curvesHeight }), svg("circle", { cx: here, cy: -10, r: 6 })),
  );
}
