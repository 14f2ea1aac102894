// Chapter 7.

FIGURES.sorted = {
  question: "Where should the queue be cut?",
  controls: (kit) => [kit.stepper((p) => sga(p).length)],
  draw(p, width) {
    const [steps, order] = [sga(p), queue(p, strata(p))];
    const r = Math.min(p.step, steps.length);
    const { V, s, added } = steps[r - 1];
    const w = order[r - 1];
    const next = sOf(p, [...V, w]);
    const verdict = (goesOn) => (goesOn ? "go on" : "stop");
    let says = `Round ${r} of ${steps.length} tests stratum ${p.labels[w]}. SGa: c·s = ${Number(((p.a[w] * s) / p.b[w]).toPrecision(5))}, so ${verdict(added.length)}. `;
    says += `coma: s would go from ${Number(s.toPrecision(5))} to ${Number(next.toPrecision(5))}, so ${verdict(compare(s, next) <= 0)}.`;
    if (added.length && r === steps.length) says = `Round ${r} tests stratum ${p.labels[w]}, the last. It is exactly full: this is a census.`;

    const levels = order.slice(0, steps.length + 4).map((_, taken) => sOf(p, order.slice(0, taken)));
    const { at, axes, yTicks, inside, bottom, top, left, right } = frame(width, 240, levels.length, 1.35 * steps.at(-1).s, "round r", "s before round r");
    const points = levels.map((level, i) => at(i + 0.5, level));
    const [peak, every] = [points[steps.length - 1], Math.ceil((20 * levels.length) / (right - left))];
    const curve = panel(
      width, 240, `s along the queue: ${levels.map(short).join(", ")}. Its peak is in round ${steps.length}.`,
      inside(
        path([[points[r - 1][0], top], [points[r - 1][0], bottom]], "rule"), path(points, "level"), path(points.slice(0, r), "curve"),
        points.map((point, i) => dot(point, i < r ? "free" : "faint")), dot(points[r - 1], "ink", 8),
      ),
      label(clamp(peak[0], left + 20, right - 18), peak[1] - 14, "peak", "middle", "halo"),
      points.map(([x], i) => i % every === 0 && label(x, bottom + 16, String(i + 1), "middle", "small")),
      axes, yTicks,
    );
    return { says, panels: [sizeChart(width, p, allocation(p, V), (v) => V.includes(v), order), curve] };
  },
};
