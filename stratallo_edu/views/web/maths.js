// All the mathematics that the figures do. A problem is {a, b, n}, and a set of strata is an array of indices.
// The tests compare every function here with the Python.

const sum = (values) => values.reduce((total, value) => total + value, 0);
const strata = (p) => p.a.map((_, w) => w);
const outside = (p, V) => strata(p).filter((w) => !V.includes(w));
const total = (column, V) => sum(V.map((w) => column[w]));

// The sign of x - y. Floats cannot hold a tie exactly, so a difference of rounding size counts as none.
const compare = (x, y) => (Math.abs(x - y) <= 1e-12 * Math.max(Math.abs(x), Math.abs(y)) ? 0 : Math.sign(x - y));

function sOf(p, V) {
  const weight = total(p.a, outside(p, V));
  const used = total(p.b, V);
  return weight && compare(p.n, used) ? (p.n - used) / weight : 0;
}

function allocation(p, V) {
  const s = sOf(p, V);
  return p.a.map((a, w) => (V.includes(w) ? p.b[w] : a * s));
}

const fOf = (p, x) => sum(p.a.map((a, w) => a * (a / x[w])));
const gOf = (p, t) => sum(p.a.map((a, w) => Math.min(p.b[w], a * t)));

// Each round is {V, s, added}. `pick` chooses the strata to add, from the free ones.
function rounds(p, pick) {
  const steps = [];
  for (let V = []; V.length < p.a.length; ) {
    const s = sOf(p, V);
    const added = pick(outside(p, V)).filter((w) => compare(p.a[w] * s, p.b[w]) >= 0);
    steps.push({ V, s, added });
    if (!added.length) break;
    V = [...V, ...added];
  }
  return steps;
}

const queue = (p, among) => [...among].sort((v, w) => compare(p.a[w] / p.b[w], p.a[v] / p.b[v]));
const rna = (p) => rounds(p, (free) => free);
const sga = (p) => rounds(p, (free) => queue(p, free).slice(0, 1));

function optimum(p) {
  const { V, s, added } = rna(p).at(-1);
  const x = allocation(p, [...V, ...added]);
  const lambdas = p.a.map((a, w) => (compare(a * s, p.b[w]) > 0 ? (a / p.b[w]) ** 2 - s ** -2 : 0));
  return { x, s, mu: s ** -2, lambdas };
}

// The strata that break each line of the test (T) in Theorem 1.1.
function testSet(p, V) {
  const s = sOf(p, V);
  const side = (w) => compare(p.a[w] * s, p.b[w]);
  return { needless: V.filter((w) => side(w) < 0), overflowing: outside(p, V).filter((w) => side(w) > 0) };
}

// The two inequalities of Lemma 2.1, each as [left, right].
function lemmaSides(p, A, B) {
  const before = sOf(p, A);
  return [
    [sOf(p, [...A, ...B]), before],
    [before * total(p.a, B), total(p.b, B)],
  ];
}

// RNABOX. Each pass is rNa's steps, and the strata that it left at or under their lower bounds.
function rnabox(p, lower) {
  const [x, passes] = [[...lower], []];
  for (let rest = strata(p), left = p.n; rest.length && p.n >= sum(lower); ) {
    const part = { a: rest.map((w) => p.a[w]), b: rest.map((w) => p.b[w]), n: left };
    const steps = rna(part).map(({ s, added }) => ({ s, added: added.map((i) => rest[i]) }));
    for (const w of rest) x[w] = Math.max(lower[w], Math.min(p.b[w], p.a[w] * steps.at(-1).s));
    const short = rest.filter((w) => x[w] === lower[w]);
    passes.push({ steps, short });
    left -= total(lower, short);
    rest = short.length ? rest.filter((w) => x[w] > lower[w]) : [];
  }
  return { x, passes };
}

// The best whole numbers between the bounds that sum to n. Unit k + 1 gains a² / (k (k + 1)).
function wholeSizes(p, lower = p.a.map(() => 1)) {
  // Rounding moves each stratum by less than a unit, so the optimum for K units fewer is a safe start.
  const x = rnabox({ ...p, n: p.n - p.a.length }, lower).x.map(Math.floor);
  const gain = (w) => (x[w] + 1 <= p.b[w] ? p.a[w] / Math.sqrt(x[w] * (x[w] + 1)) : -1);
  const all = strata(p);
  for (let used = sum(x); used < p.n; used++) x[all.reduce((v, w) => (gain(w) > gain(v) ? w : v))]++;
  return x;
}

// Estimate the sum of the units from a simple random sample. The partial shuffle reorders them in place.
function sampleTotal(units, size, random) {
  let found = 0;
  for (let i = 0; i < size; i++) {
    const j = i + Math.floor(random() * (units.length - i));
    const drawn = units[j];
    units[j] = units[i];
    units[i] = drawn;
    found += drawn;
  }
  return (found * units.length) / size;
}
