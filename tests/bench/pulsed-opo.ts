import { fastest, pythonPeer, report, runInline } from "./measure.ts";

async function splitStep() {
  const [grid, roundTrips] = [{ window: 30, points: 512, steps: 160 }, 100];
  const { seconds, value } = await fastest(() =>
    runInline({ analyses: { main: { type: "pulsed-opo", ...grid, roundTrips } } }),
  );
  report(`full, 512 samples, 160 steps (${value.photons.toFixed(1)} photons)`, roundTrips / seconds, "trips/s");
  const peer = pythonPeer("split_step.py", grid.window, grid.points, grid.steps, roundTrips);
  if (peer) report(`against NumPy (${peer[1].toFixed(1)})`, peer[0] / seconds, "times", { atLeast: 2 });
}

async function reducedModels() {
  for (const model of ["eigenmodes", "sech", "box"]) {
    const { seconds } = await fastest(() => runInline({ analyses: { main: { type: "pulsed-opo", model } } }));
    report(`${model}, after a slider moves`, 1000 * seconds, "ms", { atMost: 100 });
  }
}

export async function run() {
  await splitStep();
  await reducedModels();
}
