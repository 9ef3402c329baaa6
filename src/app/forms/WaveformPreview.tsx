import { formatNumber } from "../../input/wording.ts";
import { tryEvaluate, type Layers } from "./expressions.ts";

const [WIDTH, HEIGHT, SAMPLES] = [240, 56, 240];

/** A value from t = 0 to `span`. Its imaginary part, if it has one, is dashed. */
export function WaveformPreview({ text, layers, span }: { text: string; layers: Layers; span: number }) {
  const samples = Array.from({ length: SAMPLES + 1 }, (_, k) => tryEvaluate(text, layers, (span * k) / SAMPLES));
  if (!samples.every((z) => z !== undefined))
    return <p className="form-hint">There is no curve to show: check the values.</p>;

  const heights = samples.flatMap(({ re, im }) => [re, im]);
  const [low, high] = [Math.min(0, ...heights), Math.max(0, ...heights)];
  const y = (value: number) => HEIGHT * (1 - (value - low) / (high - low || 1));
  const curve = (part: "re" | "im") => samples.map((z, k) => `${(WIDTH * k) / SAMPLES},${y(z[part])}`).join(" ");
  const range = `${formatNumber(low)} to ${formatNumber(high)}`;

  return (
    <figure className="waveform-preview">
      <svg viewBox={`-2 -4 ${WIDTH + 4} ${HEIGHT + 8}`} role="img" aria-label={`Preview, from ${range}`}>
        <line x2={WIDTH} y1={y(0)} y2={y(0)} />
        <polyline points={curve("re")} />
        {samples.some(({ im }) => im !== 0) && <polyline points={curve("im")} strokeDasharray="3 3" />}
      </svg>
      <figcaption>
        <span>{range}</span>
        <span>t = 0 to {formatNumber(span)}</span>
      </figcaption>
    </figure>
  );
}
