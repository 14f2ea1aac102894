// Chapter 6.

FIGURES.rounds = {
  question: "What does each round of rNa do?",
  controls: (kit) => [kit.stepper((p) => rna(p).length)],
  draw(p, width) {
    const steps = rna(p);
    const r = Math.min(p.step, steps.length);
    const { V, s, added } = steps[r - 1];
    let says = `Round ${r} of ${steps.length}. With V = ${setText(p, V)}, ${short(p.n - total(p.b, V))} units are left for a weight of ${short(total(p.a, outside(p, V)))}, so s = ${short(s)}. `;
    if (!added.length) says += "No free stratum reaches its bound: stop. This is the optimum.";
    else says += `That fills ${called(p, added)}, to be taken whole.${r === steps.length ? " None is left: this is a census." : ""}`;

    const end = 1.3 * steps.at(-1).s;
    const { at, axes, xTicks, yTicks, inside, left } = frame(width, 240, end, 1.3 * p.n, "level t", "sample used, g(t)");
    const corners = p.a.map((a, w) => p.b[w] / a).filter((t) => t < end).sort((t, u) => t - u);
    const onCurve = (t) => at(t, gOf(p, t));
    const tangents = steps.slice(0, r).map((step, i) => {
      const [from, to, style] = [onCurve(i ? steps[i - 1].s : 0), at(step.s, p.n), i === r - 1 ? "ink" : "level"];
      return [path([from, to], style), path([to, onCurve(step.s)], "rule"), dot(to, i === r - 1 ? "solid" : "faint")];
    });
    const curve = panel(
      width, 240, `Newton's step ${r} follows the tangent of g up to the height n, at level ${short(s)}.`,
      inside(path([at(0, p.n), at(end, p.n)], "rule"), path([0, ...corners, end].map(onCurve), "curve"), corners.map((t) => dot(onCurve(t), "take")), tangents),
      label(at(end, 0)[0], at(0, p.n)[1] + 15, "n", "end"),
      label(Math.max(at(s, 0)[0], left + 44), at(0, p.n)[1] - 10, `s = ${short(s)}`, "middle", "halo"),
      axes, xTicks, yTicks,
    );
    return { says, panels: [sizeChart(width, p, allocation(p, V), (w) => V.includes(w)), curve] };
  },
};
