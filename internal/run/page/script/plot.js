// Small SVG plots. Lengths across are percentages, so a plot fits any width and its text keeps its size.

/** @param {number[]} values */
function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

/** @type {(value: number, least: number, most: number) => number} */
function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

/** @param {number} share */
function percent(share) {
  return `${100 * share}%`;
}

/** @param {number[]} counts */
function sparkline(counts) {
  const most = Math.max(...counts);
  if (!(most > 0)) return undefined;
  const bars = counts.map((count, i) => (count ? `M${i} 20v${-Math.max(1.5, (20 * count) / most)}h.85V20z` : ""));
  return svg(
    "svg",
    { class: "spark", viewBox: `0 0 ${counts.length} 20`, preserveAspectRatio: "none", "aria-hidden": true },
    svg("path", { d: bars.join("") }),
  );
}

/**
 * A plot area with a scale of whole numbers from zero.
 * @param {number} most The greatest value to fit.
 * @param {number} height
 */
function frame(most, height) {
  const rough = Math.max(1, most / Math.ceil(height / 60));
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const steps = Math.max(1, Math.ceil(most / step));
  /** @param {number} value */
  const y = (value) => height * (1 - value / (steps * step));
  const area = svg("svg", { height, width: "100%" });
  for (let value = 0; value <= steps * step; value += step) {
    area.append(
      svg("line", { class: "rule", x1: 0, x2: "100%", y1: y(value), y2: y(value) }),
      svg("text", { x: -8, y: y(value) + 4, "text-anchor": "end" }, figure(value)),
    );
  }
  /** @type {(share: number, text: string) => void} */
  const tick = (share, text) => area.append(svg("text", { x: percent(share), y: height + 18, "text-anchor": "middle" }, text));
  return { element: html("div", { class: "plot" }, area), area, y, tick };
}

/**
 * A bar for each of summary.months.
 * @param {number[]} counts
 * @param {number} height
 * @param {{chosen: number, choose: (month: number) => void}} [choice]
 */
function monthBars(counts, height, choice) {
  const { element, area, y, tick } = frame(Math.max(...counts), height);
  const width = 1 / counts.length;
  const ticks = innerWidth < 700 || !choice ? 4 : 9;
  const every = [1, 2, 3, 6, 12].find((months) => counts.length / months <= ticks) ?? 12 * Math.ceil(counts.length / ticks / 12);
  counts.forEach((count, i) => {
    const { month } = summary.months[i];
    const tall = count && Math.max(1.5, height - y(count));
    area.append(
      svg(
        "g",
        { class: i === choice?.chosen ? "bar chosen" : "bar", click: choice && (() => choice.choose(i)) },
        svg("title", {}, `${month}: ${figure(count)}`),
        svg("rect", { class: "reach", x: percent(i * width), width: percent(width), height }),
        svg("rect", { x: percent((i + 0.12) * width), width: percent(0.76 * width), y: height - tall, height: tall }),
      ),
    );
    if ((12 * Number(month.slice(0, 4)) + Number(month.slice(5)) - 1) % every === 0) tick((i + 0.5) * width, month);
  });
  return element;
}

/**
 * Words against a threshold, with the run's own value marked. Pointing reads off any other.
 * @param {Point[]} points In rising order of x.
 * @param {number} current
 * @param {number[]} ticks
 * @param {(x: number) => number} scale
 */
function curve(points, current, ticks, scale) {
  const height = 190;
  const { element, area, y, tick } = frame(Math.max(...points.map((point) => point.words)), height);
  const [first, last] = [points[0].x, points[points.length - 1].x];
  /** @param {number} x */
  const share = (x) => (scale(x) - scale(first)) / (scale(last) - scale(first) || 1);
  /** @param {number} at */
  const nearest = (at) => points.reduce((a, b) => (Math.abs(share(b.x) - at) < Math.abs(share(a.x) - at) ? b : a));
  for (const x of ticks) if (x >= first && x <= last) tick(share(x), figure(x));

  const path = points.map((point) => `${share(point.x)} ${y(point.words)}`).join("L");
  const marker = svg("g", { class: "marker" });
  /** @param {Point} point */
  function mark(point) {
    const x = percent(share(point.x));
    const side = share(point.x) > 0.5 ? { dx: -8, "text-anchor": "end" } : { dx: 8 };
    const text = say("wordsAt", point.x, point.words) + (point.x === current ? ` · ${say("thisRun")}` : "");
    fill(
      marker,
      svg("line", { x1: x, x2: x, y1: -16, y2: height }),
      svg("circle", { cx: x, cy: y(point.words), r: 4 }),
      svg("text", { x, y: -6, ...side }, text),
    );
  }
  const rest = () => mark(nearest(share(current)));
  rest();
  area.append(
    svg(
      "svg",
      { viewBox: `0 0 1 ${height}`, preserveAspectRatio: "none" },
      svg("path", { class: "under", d: `M0 ${height}L${path}V${height}z` }),
      svg("path", { class: "curve", d: `M${path}` }),
    ),
    marker,
  );
  area.addEventListener("pointermove", (event) => {
    const box = area.getBoundingClientRect();
    mark(nearest((/** @type {PointerEvent} */ (event).clientX - box.left) / box.width));
  });
  area.addEventListener("pointerleave", rest);
  return element;
}
