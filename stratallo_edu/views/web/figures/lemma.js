// Chapter 5. Each side of Lemma 2.1 is a pair of scales; the larger number goes down.

function scales(width, title, [leftName, rightName], values) {
  const side = values ? compare(...values) : 0;
  const gap = side && Math.abs(values[0] - values[1]) / (Math.abs(values[0]) + Math.abs(values[1]));
  const [middle, arm, drop] = [width / 2, Math.min(width / 2 - 56, 120), side * (7 + 20 * gap)];
  const pan = (direction, name, value, style) => {
    const [x, y] = [middle + direction * arm, 112 - direction * drop];
    return [box(x - 16, y - 20, 32, 18, style), label(x, y - 42, name), label(x, y - 26, values ? short(value) : "?")];
  };
  const verdict = values ? `${leftName} ${"<=>"[side + 1]} ${rightName}` : "the lemma does not apply";
  return panel(
    width, 176, `${title} ${verdict}.`,
    label(middle, 14, title, "middle", "small"),
    path([[middle - arm - 18, 112 + drop * (1 + 18 / arm)], [middle + arm + 18, 112 - drop * (1 + 18 / arm)]], "ink"),
    path([[middle - 12, 146], [middle, 113], [middle + 12, 146]], "faint"),
    pan(-1, leftName, values?.[0], "free"), pan(1, rightName, values?.[1], "faint"),
    label(middle, 168, verdict, "middle", "strong"),
  );
}

FIGURES.lemma = {
  question: "Can you make the two scales tip different ways?",
  controls: (kit) =>
    ["AB", "BA"].map(([key, other]) => kit.members(key, (p, w) => ({ [key]: toggled(p[key], w), [other]: p[other].filter((v) => v !== w) }))),
  draw(p, width) {
    const applies = p.A.length + p.B.length < p.a.length;
    const [levels, shares] = applies ? lemmaSides(p, p.A, p.B) : [];
    let says = `A = ${setText(p, p.A)} and B = ${setText(p, p.B)}. `;
    if (applies) {
      const [amount, move] = [["less than", "exactly", "more than"][compare(...shares) + 1], ["falls to", "stays at", "rises to"][compare(...levels) + 1]];
      says += `B's share, ${short(shares[0])}, is ${amount} its bounds, ${short(shares[1])}. When B joins A, s ${move} ${short(levels[0])}.`;
    } else says += "No stratum is left over, so s(A ∪ B) has no value. Take one out.";
    const s = sOf(p, p.A);
    const bars = strata(p).map((w) => {
      const [share, name] = [(p.a[w] * s) / p.b[w], p.labels[w] + (p.B.includes(w) ? " B" : "")];
      return { name, share, role: p.A.includes(w) ? "take" : p.B.includes(w) ? "free" : "faint", text: short(share) };
    });
    const panels = [scales(width, "Does s grow?", ["s(A ∪ B)", "s(A)"], levels), scales(width, "Has B a surplus?", ["s(A)·a(B)", "b(B)"], shares)];
    return { says, panels: [...panels, barChart(width, "c·s(A): above 1 is a surplus", bars)] };
  },
};
