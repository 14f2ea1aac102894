// Chapter 3. Moving the bound keeps the weights, so that only the wall moves.

FIGURES.two_strata = {
  question: "When does a bound start to push back?",
  controls(kit, start) {
    const most = Math.max(start.b[0], 1.25 * start.n);
    const step = stepFor(most) / 2;
    return [kit.slider("Bound b₁", { read: (p) => p.b[0], write: (b, p) => ({ b: [b, p.b[1]] }), limits: () => [step, most, step] })];
  },
  draw(p, width) {
    const { x, mu, lambdas } = optimum(p);
    const [side, reach] = [Math.min(width, 380), 1.25 * p.n];
    const { at, axes, xTicks, yTicks, inside, top, right, bottom, left } = frame(side, side + 4, reach, reach, "size x₁", "size x₂");
    const levels = [-2, -1, 0, 1, 2, 3].map((k) => {
      const level = fOf(p, x) * 1.3 ** k;
      const [first, second] = p.a.map((a) => (a * a) / level);
      // The curve is a hyperbola with these two asymptotes.
      const points = Array.from({ length: 161 }, (_, i) => first * Math.exp((i - 110) / 8));
      return path(points.map((d) => at(Math.min(first + d, 9 * reach), second + (first * second) / d)), k ? "level" : "axis");
    });
    const [wall, ceiling] = at(...p.b);
    const [low, high] = [Math.max(0, p.n - p.b[1]), Math.min(p.b[0], p.n)];
    const gain = lambdas.map((lambda) => mu + lambda);
    const along = (vector) => at(...x.map((size, w) => size + (0.3 * p.n * vector[w]) / Math.hypot(...gain)));
    const pushing = strata(p).filter((w) => lambdas[w] > 0);
    const touching = strata(p).filter((w) => !compare(x[w], p.b[w]));
    const [spot, tip] = [at(...x), along(gain)];
    let says = `The optimum is (${x.map(short).join(", ")}), and μ = ${short(mu)}. `;
    if (touching.length === 2) says += "This is a census: no other point is feasible.";
    else if (pushing.length) says += `The arrow leans into the bound of ${called(p, pushing)}, which pushes back with λ = ${short(lambdas[pushing[0]])}.`;
    else if (touching.length) says += `It touches the bound of ${called(p, touching)} without leaning on it: a tie, with λ = 0.`;
    else says += "The arrow is square to the budget line, and no bound pushes: both λ are 0.";

    const plane = panel(
      side, side + 4, `Level curves, the budget line and the bounds. ${says}`,
      inside(
        box(wall, top, right - wall, bottom - top, "wall"), box(left, top, right - left, ceiling - top, "wall"), levels,
        path([at(0, p.n), at(p.n, 0)], "rule"), path([at(low, p.n - low), at(high, p.n - high)], "curve"),
        path([spot, along([mu, mu])], "part-mu"), path([along([mu, mu]), tip], "part-lambda"), arrow(spot, tip, "ink"), dot(spot, "solid", 5),
      ),
      wall < right - 44 && label(wall + 4, top + 30, "x₁ > b₁", "start", "small halo"),
      ceiling > top + 16 && label(left + 4, top + 13, "x₂ > b₂", "start", "small halo"),
      label(clamp(tip[0], left + 50, right - 44), tip[1] - 9, "f falls fastest", "middle", "small halo"),
      axes, xTicks, yTicks,
    );
    const scale = (width - 28) / Math.max(...gain);
    const split = strata(p).map((w) => {
      const y = 44 + 74 * w;
      return [
        label(14, y, `gain of stratum ${clip(p.labels[w], 90)}: ${short(gain[w])}`, "start"),
        box(14, y + 7, mu * scale, 20, "free"), box(14 + mu * scale, y + 7, lambdas[w] * scale, 20, "take"),
        label(14, y + 43, `μ = ${short(mu)}`, "start", "small"),
        label(width - 14, y + 43, `+ λ = ${short(lambdas[w])}`, "end", "small"),
      ];
    });
    const alt = `The gains ${gain.map(short).join(" and ")}, each split into μ and its λ.`;
    return { says, panels: [plane, panel(width, 172, alt, label(14, 14, "the arrow's two components", "start"), split)] };
  },
};
