// Chapter 2. The sizes come from a named rule until the reader drags one.

const RULES = {
  Proportional: (p) => p.b.map((b) => (b * p.n) / sum(p.b)),
  Neyman: (p) => allocation(p, []),
  Trimmed: (p) => allocation(p, []).map((x, w) => Math.min(x, p.b[w])),
  Optimum: (p) => optimum(p).x,
};
const handSizes = (p) => (p.rule ? RULES[p.rule](p) : p.x);

FIGURES.by_hand = {
  question: "Can you beat the optimum by hand?",
  controls: (kit) => [
    kit.row("Start from", Object.keys(RULES).map((rule) => kit.button(rule, () => ({ rule }), (p) => p.rule === rule))),
    kit.bars("Drag a bar to change your size x", "size", (w) => ({
      read: (p) => handSizes(p)[w],
      write: (size, p) => ({ rule: "", x: replaced(handSizes(p), w, size) }),
      limits(p) {
        const most = Math.min(p.b[w], p.n);
        const step = p.n >= 100 && most >= 2 ? 1 : stepFor(most) / 10;
        return [step, most, step];
      },
    })),
  ],
  draw(p, width) {
    const x = handSizes(p);
    const error = (sizes) => Math.sqrt(Math.max(0, sum(p.a.map((a, w) => a * a * (1 / sizes[w] - 1 / p.b[w])))));
    const [yours, best, used] = [error(x), error(optimum(p).x), sum(x)];
    const over = strata(p).filter((w) => compare(x[w], p.b[w]) > 0);
    const overspent = compare(used, p.n) > 0;
    let says = `You use ${short(used)} of ${short(p.n)} units. `;
    if (over.length) says += `That does not count: ${over.map((w) => `stratum ${p.labels[w]} gets ${short(x[w])} of its ${short(p.b[w])}`).join(", ")}.`;
    else if (overspent) says += `That does not count: take ${short(used - p.n)} away somewhere.`;
    else if (yours <= best * (1 + 1e-9)) says += "This is the optimum.";
    else says += best ? `Your standard error is ${short(100 * (yours / best - 1))}% above the optimum's.` : "A census would have no error.";

    const rows = [
      ["sample you use", used, Math.max(used, p.n), overspent ? "fault" : "free"],
      ["sample allowed", p.n, Math.max(used, p.n), "faint"],
      ["your standard error", over.length ? NaN : yours, Math.max(yours, best), overspent ? "fault" : "free"],
      ["the optimum's", best, Math.max(yours, best), "faint"],
    ].map(([name, value, most, style], i) => {
      const y = 14 + 44 * i + 24 * (i > 1);
      return [label(14, y, `${name}: ${isNaN(value) ? "no such survey" : short(value)}`, "start"), box(14, y + 6, (value / most || 0) * (width - 24), 16, style)];
    });
    return { says, panels: [sizeChart(width, p, x, (w) => !compare(x[w], p.b[w])), panel(width, 204, `Score. ${says}`, rows)] };
  },
};
