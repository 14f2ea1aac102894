// Chapter 4.

const toggleV = (p, w) => ({ V: toggled(p.V, w) });

FIGURES.take_all = {
  question: "Which set of strata passes the test?",
  controls: (kit) => [kit.members("V", toggleV)],
  draw(p, width, set) {
    const s = sOf(p, p.V);
    const { needless, overflowing } = testSet(p, p.V);
    let says = `V = ${setText(p, p.V)} and s(V) = ${short(s)}. `;
    if (needless.length) says += `The first line of (T) fails: c·s(V) < 1 for ${called(p, needless)}, in V without cause. `;
    if (overflowing.length) says += `The second line of (T) fails: c·s(V) > 1 for ${called(p, overflowing)}, outside V. `;
    if (!needless.length && !overflowing.length) says += "Both lines of (T) hold, so this allocation is optimal.";
    if (p.V.length === p.a.length) says = "With every stratum in V, none is left to share the sample, and s(V) has no value. Take one out.";

    const onclick = (w) => set(toggleV(p, w));
    const bars = strata(p).map((w) => {
      const share = (p.a[w] * s) / p.b[w];
      const role = needless.includes(w) || overflowing.includes(w) ? "fault" : p.V.includes(w) ? "take" : "free";
      return { w, name: p.labels[w], share, role, text: short(share) };
    });
    const sizes = sizeChart(width, p, allocation(p, p.V), (w) => p.V.includes(w), strata(p), onclick);
    return { says, panels: [sizes, barChart(width, "the test: c·s(V) against 1", bars, onclick)] };
  },
};
