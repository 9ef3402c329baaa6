import { formatNumber } from "../../input/wording.ts";
import type { Precision } from "../../kernel/wasm.ts";
import type { Job, Result } from "../definition.ts";
import type { Figure } from "../figure.ts";
import { formatEstimate } from "../series-figure.ts";
import type { SwitchingOptions } from "./definition.ts";

export interface SwitchingResult extends Result {
  /** Half the mean time between flips; `null` if there was none. */
  lifetime: number | null;
  stderr: number | null;
  /** What the lifetime exceeds at 95% confidence, if there was no flip. */
  lowerBound: number | null;
  switches: number;
  occupancy: number | null;
  /** The time spent in a known state, over all trajectories. */
  observed: number;
  /** The start of the first trajectory. */
  trace: { times: number[]; signal: number[] };
  trajectories: number;
  dt: number;
  stepError: number;
  precision: Precision;
}

function summary({ lifetime, stderr, lowerBound, switches, observed }: SwitchingResult): string {
  if (lifetime !== null)
    return `lifetime ${formatEstimate(lifetime, stderr)}, from ${switches.toLocaleString("en-US")} flips`;
  return observed > 0 ? `no flips: lifetime above ${formatNumber(lowerBound ?? 0, 2)}` : "neither state was reached";
}

export function switchingFigures(result: SwitchingResult, { options }: Job<SwitchingOptions>): Figure[] {
  const [low, high] = options.thresholds;
  return [
    {
      kind: "plot",
      id: "trace",
      title: "Switching trace",
      caption: summary(result),
      x: { label: "time t" },
      y: { label: "signal" },
      layers: [
        { kind: "line", name: "signal", x: result.trace.times, y: result.trace.signal },
        { kind: "rule", name: "high", y: high },
        { kind: "rule", name: "low", y: low },
      ],
    },
  ];
}
