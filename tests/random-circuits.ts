import fc from "fast-check";

/** Joins channels, named as "bs.2". Each wire passes a phase of its own, so that no loop is singular. */
export function wired(components, from, to) {
  return {
    components: {
      ...components,
      ...Object.fromEntries(from.map((_, k) => [`p${k}`, { type: "phase", params: { phi: 0.37 + 0.11 * k } }])),
    },
    wires: from.flatMap((port, k) => [
      [port.replace(".", ".out"), `p${k}.in1`],
      [`p${k}.out1`, to[k].replace(".", ".in")],
    ]),
  };
}

const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((k) => low + ((high - low) * k) / 1000);
const angle = between(-3, 3);
const complex = (largest) => fc.tuple(between(0, largest), angle).map(([r, phi]) => `${r} * exp(i * (${phi}))`);

/** A kind of part: how many of its channels may be wired, and the modes that it has. */
const kind = (type, params, channels, modes = []) =>
  fc.record(params).map((values) => ({ spec: { type, params: { ...values } }, channels, modes }));

/** The last channel is never wired, and its loss outweighs any pump, so that no feedback makes a circuit unstable. */
const resonator = (type, params) =>
  fc.integer({ min: 1, max: 3 }).chain((channels) => {
    const kappa = fc.tuple(...Array(channels).fill(between(0.1, 1)), between(1, 1.5));
    const psi = fc.tuple(...Array(channels + 1).fill(angle));
    return kind(type, { kappa, psi, detuning: between(-1, 1), ...params }, channels, ["a"]);
  });

const nonlinearity = { chi: between(-0.05, 0.05), beta: between(0, 0.03) };

const KINDS = {
  cavity: resonator("cavity", {}),
  opo: resonator("opo", { epsilon: complex(0.15) }),
  kerr: resonator("kerr", nonlinearity),
  kerrOpo: resonator("opo", { epsilon: complex(0.15), ...nonlinearity }),
  laser: kind("laser", { amplitude: complex(0.5) }, 1),
  beamsplitter: kind("beamsplitter", { theta: between(0.2, 1.3), convention: fc.constantFrom("real", "symmetric") }, 2),
  twoWaySplitter: kind("two-way-splitter", { theta: angle, phi: angle, back: angle, cross: angle }, 4),
  loss: kind("loss", { transmission: between(0.3, 1) }, 1),
  thermal: kind("thermal", { n: between(0.05, 0.3) }, 1),
};

const SCATTERERS = ["beamsplitter", "twoWaySplitter", "loss"];
const several = (names, minLength, maxLength) =>
  fc.array(fc.oneof(...names.map((name) => KINDS[name])), { minLength, maxLength });

/**
 * Circuits of some resonators, some scatterers and one of each source, with most ports wired at random, which makes
 * loops of every sort. Each comes with its modes, and with `output`, an unwired port behind a resonator.
 */
export function circuits({ resonators, sources = ["laser", "thermal"], mostModes = 4 }) {
  const groups = [
    several(resonators, 1, mostModes),
    several(SCATTERERS, 1, 3),
    fc.tuple(...sources.map((name) => KINDS[name])),
  ];
  const wiredAtRandom = (lists) => {
    const parts = lists.flat().map((part, k) => ({ ...part, name: `c${k}` }));
    const channelsOf = ({ name, channels }) => Array.from({ length: channels }, (_, k) => `${name}.${k + 1}`);
    const outputs = parts.flatMap(channelsOf).filter((channel) => channel !== "c0.1");
    const inputs = parts.filter(({ spec }) => spec.type !== "thermal").flatMap(channelsOf);
    const count = Math.ceil(0.75 * Math.min(outputs.length, inputs.length));
    const ends = [outputs, inputs].map((all) => fc.shuffledSubarray(all, { minLength: count, maxLength: count }));
    return fc.tuple(...ends).map(([from, to]) => ({
      circuit: wired(Object.fromEntries(parts.map(({ name, spec }) => [name, spec])), from, to),
      modes: parts.flatMap(({ name, modes }) => modes.map((mode) => `${name}.${mode}`)),
      output: "c0.out1",
    }));
  };
  return fc.noBias(fc.tuple(...groups).chain(wiredAtRandom));
}

/** The first and second moments of some modes, as observables. */
export function moments(modes) {
  const pairs = modes.flatMap((a, k) => modes.slice(k).flatMap((b) => [`${a}' * ${b}`, `${a} * ${b}`]));
  return Object.fromEntries([...modes, ...pairs].map((observable, k) => [`m${k}`, observable]));
}

/** Checks a law on seeded cases. For a wider search, set SLH_LAW_SEED, and SLH_LAW_EFFORT to multiply the runs. */
export function holds(cases, runs, law) {
  const { SLH_LAW_SEED = 1, SLH_LAW_EFFORT = 1 } = process.env;
  return fc.assert(
    fc.asyncProperty(cases, async (drawn) => void (await law(drawn))),
    { seed: Number(SLH_LAW_SEED), numRuns: runs * Number(SLH_LAW_EFFORT), endOnFailure: true },
  );
}
