// The book's calculator page: a pasted table of strata in, whole sizes and the rounds out.
// It reads plain tables only, and refuses whatever it would have to guess at.

const MOST_ROWS = 1000;

function readStrata(pasted) {
  const lines = pasted.split(/\r?\n/).map((line, i) => [i + 1, line]).filter(([, line]) => /[^\s,;]/.test(line));
  if (!lines.length) throw new Error("Paste a table with three columns: stratum, N and S.");
  if (lines.length > MOST_ROWS + 1) throw new Error(`This page takes up to ${MOST_ROWS} strata. For more, use the command.`);
  const separator = ["\t", ";", ","].find((mark) => lines[0][1].includes(mark)) ?? /\s+/;
  const rows = lines.map(([row, line]) => [row, line.trim().split(separator).map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"))]);
  let [atN, atS] = [1, 2];
  if (!rows[0][1].slice(1).some((cell) => /^[-+]?[\d.,]/.test(cell))) {
    const header = rows.shift()[1].map((name) => name.toLowerCase().replace(/[\s_]/g, ""));
    [atN, atS] = [/^(nh?|size|population)$/, /^(sh?|sd|std|stdev)$/].map((names) => header.findIndex((name) => names.test(name)));
    if (header.length !== 3 || atN < 1 || atS < 1) throw new Error("The header must name three columns: the stratum first, then N and S.");
  }
  const table = { labels: [], N: [], S: [] };
  for (const [row, cells] of rows) {
    const refuse = (fault) => {
      throw new Error(`Row ${row} ${fault}`);
    };
    if (cells.length !== 3 || !cells[0]) refuse("must have three cells: stratum, N and S.");
    if (/^((grand )?totals?\b.*|sum|all|overall):?$/i.test(cells[0])) refuse("looks like a totals row. Delete it.");
    if (table.labels.includes(cells[0])) refuse(`repeats stratum ${cells[0]}.`);
    if (!/^[1-9]\d{0,11}$/.test(cells[atN])) refuse("must have a whole number above 0 as N, with no thousands separator.");
    if (/^[1-9]\d{0,2},\d{3}$/.test(cells[atS])) refuse(`has S = ${cells[atS]}, which can be read two ways. Use a decimal point.`);
    const S = /^(\d+[.,]?\d*|\.\d+)(e[-+]?\d\d?)?$/i.test(cells[atS]) ? Number(cells[atS].replace(",", ".")) : NaN;
    if (!(S < 1e100)) refuse("must have a number, 0 or more, as S. A missing S is not 0.");
    table.labels.push(cells[0]);
    table.N.push(Number(cells[atN]));
    table.S.push(S);
  }
  if (!rows.length) throw new Error("There is a header, but no stratum under it.");
  return table;
}

function calculate({ labels, N, S }, n, minimum) {
  if (![n, minimum].every((value) => Number.isInteger(value) && value >= 1)) throw new Error("n and the minimum must be whole numbers, 1 or more.");
  // A constant stratum gets a weight too small to matter until the others are full.
  const negligible = 1e-30 * Math.min(1, ...S.filter(Boolean));
  const p = { labels, n, b: N, a: N.map((size, w) => size * (S[w] || negligible)) };
  const lower = N.map((size) => Math.min(size, minimum));
  if (n < sum(lower)) throw new Error(`n = ${n} cannot cover the minimums, which need ${sum(lower)}. Raise n, or lower the minimum.`);
  if (n > sum(N)) throw new Error(`n = ${n} is more than the ${sum(N)} units that there are.`);
  const x = wholeSizes(p, lower);
  const told = rnabox(p, lower).passes.flatMap(({ steps, short: under }) => [
    ...steps.map(({ s, added }) => `s = ${short(s)}. ${added.length ? `That fills ${called(p, added)}, to be taken whole.` : "No other stratum fills up."}`),
    ...(under.length ? [`That leaves ${called(p, under)} at or under the minimum. Fix that, and start again on the rest.`] : []),
  ]);
  const error = Math.sqrt(sum(N.map((size, w) => size * S[w] ** 2 * (size / x[w] - 1))));
  return { x, lower, told, error };
}

function mountCalculator(root) {
  const [pasted, n, minimum] = ["textarea", "[name=n]", "[name=minimum]"].map((selector) => root.querySelector(selector));
  const [says, answer] = [root.querySelector(".se-says"), root.querySelector(".se-answer")];
  function update() {
    try {
      const table = readStrata(pasted.value);
      const { x, lower, told, error } = calculate(table, n.valueAsNumber, minimum.valueAsNumber);
      const rows = table.labels.map((name, w) => {
        const role = x[w] === table.N[w] ? "take-all" : x[w] === lower[w] ? "minimum" : "free";
        return html("tr", {}, [name, String(table.N[w]), String(x[w]), short(table.N[w] / x[w]), role].map((cell) => html("td", {}, cell)));
      });
      const head = html("tr", {}, ["stratum", "N", "n", "weight", "bound"].map((name) => html("th", { scope: "col" }, name)));
      says.textContent = `The optimum has a standard error of ${error.toLocaleString("en", { maximumSignificantDigits: 6 })} in the total.`;
      answer.replaceChildren(
        html("table", {}, html("thead", {}, head), html("tbody", {}, rows)),
        html("p", { class: "se-question" }, "The rounds"),
        html("ol", {}, [...told, "Make the sizes whole: each unit goes where it lowers the variance most."].map((line) => html("li", {}, line))),
      );
    } catch (fault) {
      says.textContent = fault.message;
      answer.replaceChildren();
    }
  }
  root.addEventListener("input", update);
  root.hidden = false;
  update();
}
