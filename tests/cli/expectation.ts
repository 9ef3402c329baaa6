const DEFAULT_TOLERANCE = 1e-9;

const isComplex = (x) => typeof x?.re === "number" && typeof x?.im === "number";
const isScalar = (x) => typeof x === "number" || isComplex(x);
const asComplex = (x) => (isComplex(x) ? x : { re: x, im: 0 });

/** How the results fall short of one entry of a case's `expect`: a line for each difference. */
export function differences(results, { path, value, min = -Infinity, max = Infinity, abs, rel }) {
  let got = results;
  for (const key of Array.isArray(path) ? path : path.split(".")) {
    got = Array.isArray(got) && Number(key) < 0 ? got.at(Number(key)) : got?.[key];
  }
  if (value === undefined) {
    return typeof got === "number" && min <= got && got <= max ? [] : [`${path} is ${got}, not in [${min}, ${max}]`];
  }
  const isExact = abs === undefined && rel === undefined;
  const allowance = (size) => (isExact ? DEFAULT_TOLERANCE * (1 + size) : (abs ?? 0) + (rel ?? 0) * size);
  return compare(String(path), got, value, allowance);
}

function compare(path, got, want, allowance) {
  const unless = (holds) => (holds ? [] : [`${path} is ${JSON.stringify(got)}, not ${JSON.stringify(want)}`]);
  const compareEntries = (keys, a, b) =>
    [...keys].flatMap((key) => compare(`${path}.${key}`, a(key), b(key), allowance));

  if (isScalar(want)) {
    if (!isScalar(got) || (isComplex(want) && !isComplex(got))) return unless(false);
    const [a, b] = [asComplex(got), asComplex(want)];
    return unless(Math.hypot(a.re - b.re, a.im - b.im) <= allowance(Math.hypot(b.re, b.im)));
  }
  if (typeof want !== "object" || want === null || typeof got !== "object" || got === null) return unless(got === want);
  if (Array.isArray(want) && got.length !== want.length) return unless(false);
  if (Array.isArray(want) || !Object.values(want).every(isScalar)) {
    return compareEntries(
      Object.keys(want),
      (key) => got[key],
      (key) => want[key],
    );
  }
  const [gotTerms, wantTerms] = [termsOf(got), termsOf(want)];
  return compareEntries(
    new Set([...gotTerms.keys(), ...wantTerms.keys()]),
    (term) => (gotTerms.has(term) ? gotTerms.get(term) : asComplex(0)),
    (term) => wantTerms.get(term) ?? 0,
  );
}

/** A polynomial's terms, keyed so that the order of different modes, which commute, does not matter. */
function termsOf(polynomial) {
  const byMode = (a, b) => a.replace("'", "").localeCompare(b.replace("'", ""));
  return new Map(Object.entries(polynomial).map(([term, c]) => [term.split(" ").toSorted(byMode).join(" "), c]));
}
