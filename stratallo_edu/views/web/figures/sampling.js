// Chapter 1. Changing c stretches a stratum's units about their mean, so that the true total stays put.

function startSampling(p, population) {
  const units = population.map((values, w) => {
    const mean = sum(values) / values.length;
    const S = Math.sqrt(sum(values.map((y) => (y - mean) ** 2)) / (values.length - 1));
    return Float64Array.from(values, (y) => (S ? mean + ((y - mean) * p.a[w]) / p.b[w] / S : y));
  });
  const everyone = Float64Array.from(units.flatMap((values) => [...values]));
  const truth = sum(everyone);
  const spread = Math.sqrt(sum(everyone.map((y) => (y - truth / everyone.length) ** 2)) / (everyone.length - 1 || 1));
  let seed = 20220; // Lehmer's generator: the same settings always give the same picture.
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const stratified = (x) => () => sum(x.map((size, w) => sampleTotal(units[w], size, random)));
  const designs = [
    ["simple random", () => sampleTotal(everyone, p.n, random)],
    ["proportional", stratified(wholeSizes({ ...p, a: p.b }))],
    ["Neyman, within the bounds", stratified(wholeSizes(p))],
  ];
  const reach = (2.5 * everyone.length * spread * Math.sqrt(1 / p.n - 1 / everyone.length)) / Math.abs(truth);
  return { truth, reach: reach || 0.01, designs: designs.map(([name, draw]) => ({ name, draw, errors: [] })) };
}

FIGURES.sampling = {
  question: "How far off is one survey, and how far off are many?",
  columns: 1,
  leastN: (p) => p.a.length,
  controls: (kit) => [
    kit.row("Surveys", [1, 200].map((more) => kit.button(`Draw ${more} more`, (p) => ({ draws: p.draws + more }))), kit.button("Start over", () => ({ draws: 1 }))),
  ],
  draw(p, width, set, memory) {
    const settings = JSON.stringify([p.a, p.n]);
    if (memory.settings !== settings || memory.run.designs[0].errors.length > p.draws) {
      if (memory.settings && memory.settings !== settings) p.draws = Math.min(p.draws, 100); // Keeps a drag smooth.
      Object.assign(memory, { settings, run: startSampling(p, memory.units) });
    }
    const { truth, reach, designs } = memory.run;
    const percent = (share) => `${short(Number((100 * share).toFixed(1)))}%`;
    const [bins, middle, row] = [71, width / 2, 84];
    const across = (error) => middle + clamp(error / reach, -1, 1) * (middle - 10);
    const told = [];
    const piles = designs.map(({ name, draw, errors }, i) => {
      while (errors.length < p.draws) errors.push(draw() / truth - 1);
      const counts = new Array(bins).fill(0);
      for (const error of errors) counts[clamp(Math.round(((error / reach + 1) / 2) * (bins - 1)), 0, bins - 1)]++;
      const [floor, unit, slot] = [row * (i + 1) - 8, 52 / Math.max(8, ...counts), (width - 20) / (bins - 1)];
      const typical = percent(Math.sqrt(sum(errors.map((error) => error ** 2)) / errors.length));
      told.push(`${name} ${typical}`);
      return [
        counts.map((count, k) => count > 0 && box(10 + (k - 0.45) * slot, floor - count * unit, 0.9 * slot, count * unit, "free")),
        path([[4, floor], [width - 4, floor]], "axis"),
        label(across(errors.at(-1)), floor + 10, "▲", "middle", "small"),
        label(2, floor - 58, name, "start", "halo"),
        label(width - 2, floor - 58, `± ${typical}`, "end"),
      ];
    });
    const ticks = [-0.8, -0.4, 0, 0.4, 0.8].map((k) => label(across(k * reach), 3 * row + 18, percent(k * reach), "middle", "small"));
    const says = `Typical error after ${p.draws} survey${p.draws > 1 ? "s" : ""} of ${p.n} units: ${told.join("; ")}.`;
    const title = label(middle, 3 * row + 36, "error in the total    ▲ latest survey");
    return { says, panels: [panel(width, 3 * row + 42, `Three histograms. ${says}`, path([[middle, 22], [middle, 3 * row]], "rule"), piles, ticks, title)] };
  },
};
