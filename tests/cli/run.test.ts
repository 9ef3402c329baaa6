import { expect, test } from "vitest";
import { setUpCommand } from "./command.ts";

const slh = setUpCommand();
const observe = { n: "cav.a' * cav.a" };
const cavity = {
  format: 1,
  title: "A \u001b[31mcavity",
  params: { drive: { value: 3, min: 0, max: 10 } },
  components: {
    src: { type: "laser", params: { amplitude: "drive" } },
    cav: { type: "cavity", params: { kappa: 1 } },
  },
  wires: [["src.out1", "cav.in1"]],
  analyses: { main: { type: "steady", observe }, model: { type: "slh" } },
};
const run = (flags, scenario = cavity, options = {}) =>
  slh(["run", "-", ...flags], { input: JSON.stringify(scenario), ...options });

test.each([
  [[], 36],
  [["--set", "drive=2"], 16],
  [["--set", "drive=1", "--set", "drive=sqrt(2)"], 8],
])("a resonant cavity holds 4α²/κ photons with %j", async (flags, photons) => {
  const { stdout } = await run(["--json", ...flags]);
  expect(JSON.parse(stdout).results.main.states[0].observe.n.re).toBeCloseTo(photons, 8);
});

test("--only picks analyses, in the scenario's order", async () => {
  const idsOf = async (only) => Object.keys(JSON.parse((await run(["--json", "--only", only])).stdout).results);
  expect(await idsOf("model")).toEqual(["model"]);
  expect(await idsOf("model,main")).toEqual(["main", "model"]);
});

test("the same seed prints the same bytes on any threads", async () => {
  const times = { from: 0, to: 200, points: 21 };
  const analyses = { main: { type: "wigner", observe, times, trajectories: 10_000, dt: 0.02, seed: 7 } };
  const [one, three] = await Promise.all(
    ["1", "3"].map((n) => run(["--json", "--threads", n], { ...cavity, analyses })),
  );
  expect(JSON.parse(one.stdout).results.main.observe.n.mean.at(-1).re).toBeCloseTo(36, 0);
  expect(three.stdout).toBe(one.stdout);
});

test("the summary shows the numbers, and none of a title's control characters", async () => {
  const { status, stdout } = await run([]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/main \(steady\)[^]*36[^]*model \(slh\)/);
  expect(stdout).not.toContain("\u001b");
});

test.each([
  [["run", "absent.json"], /absent\.json.*no such file/],
  [["run", "."], /is a folder/],
  [["run"], /missing required argument/],
  [["run", "-", "--jsno"], /Did you mean --json/],
  [["run", "-", "--threads", "0"], /whole number/],
  [["run", "-", "--set", "drive"], /NAME=VALUE/],
  [["run", "-", "--set", "driev=1"], /Did you mean "drive"/],
  [["run", "-", "--only", "mian"], /no analysis "mian".*main/],
  [["rnu"], /Did you mean run/],
])("%j is bad input", async (args, message) => {
  const { status, stdout, stderr } = await slh(args, { input: JSON.stringify(cavity) });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
});

test("a mistake in the last analysis is found before the first runs", async () => {
  const analyses = { ...cavity.analyses, last: { type: "steady", obsevre: observe } };
  const { status, stdout, stderr } = await run([], { ...cavity, analyses });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/analyses\.last.*obsevre/);
});

test("a reader that has gone away is no error", async () => {
  expect(await run(["--json"], cavity, { closeOutput: true })).toMatchObject({ status: 0, stderr: "" });
});

test("help succeeds", async () => {
  expect(await slh(["run", "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--threads") });
});
