import latch from "../cases/oscillators/latch-pitchforks.json";
import { fastest, report, runInline } from "./measure.ts";

export async function run() {
  const continuation = await fastest(() => runInline(latch.scenario));
  report("continuation of the latch", 1000 * continuation.seconds, "ms", { atMost: 200 });
}
