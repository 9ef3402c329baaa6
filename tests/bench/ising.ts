import { fastest, pythonPeer, report, runInline } from "./measure.ts";

const [PULSES, TRIPS, PUMP] = [10_000, 3000, 1.28];

const time = (options, repeats = 3) =>
  fastest(() => runInline({ analyses: { main: { type: "ising", pump: PUMP, ...options } } }), repeats);

export async function run() {
  const ring = await time({ graph: { ring: PULSES }, roundTrips: TRIPS });
  const label = `ring of 10,000, defect density ${ring.value.defectDensity.toFixed(3)}`;
  report(label, (PULSES * TRIPS) / ring.seconds / 1e6, "M pulses/s");
  const peer = pythonPeer("ising.py", PULSES, TRIPS, PUMP);
  if (peer)
    report(`against NumPy in single precision (${peer[1].toFixed(3)})`, peer[0] / ring.seconds, "times", {
      atLeast: 5,
    });

  const lattice = await time({ graph: { square: [100, 100] }, roundTrips: 2000, frames: 100 });
  report("100 × 100 lattice, frames of 20 round trips computed", 100 / lattice.seconds, "a second", { atLeast: 30 });

  const million = await time({ graph: { ring: 1_000_000 }, roundTrips: 200 }, 1);
  report("ring of a million pulses, 200 round trips", million.seconds, "s");
}
