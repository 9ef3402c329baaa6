import { InvalidArgumentError } from "commander";
import { LIMITS } from "../../input/limits.ts";

const MOST_SHARDS = 100_000;

export interface Span {
  param: string;
  from: number;
  to: number;
  points: number;
  scale: "linear" | "log";
}

/** Share `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** `--vary NAME=FROM:TO:POINTS[:log]`, which may be repeated. */
export function collectSpan(text: string, earlier: Span[] = []): Span[] {
  const match = /^([^=]+)=([^:]+):([^:]+):(\d+)(?::(log|linear))?$/.exec(text.replace(/\s/g, ""));
  const [from, to, points] = match?.slice(2, 5).map(Number) ?? [];
  if (!match || !Number.isFinite(to - from) || points < 1) {
    throw new InvalidArgumentError("Write NAME=FROM:TO:POINTS, such as Delta=-0.6:-0.5:11 or drive=1:100:9:log.");
  }
  const span: Span = { param: match[1], from, to, points, scale: match[5] === "log" ? "log" : "linear" };
  if (span.scale === "log" && Math.min(from, to) <= 0) {
    throw new InvalidArgumentError("A log scale needs ends above 0. Raise them, or leave out :log.");
  }
  if (earlier.some(({ param }) => param === span.param)) {
    throw new InvalidArgumentError("That parameter is varied already. Name each once.");
  }
  if (earlier.reduce((count, other) => count * other.points, points) > LIMITS.gridPoints) {
    throw new InvalidArgumentError(`The grid would be over the limit of ${LIMITS.gridPoints} points. Take fewer.`);
  }
  return [...earlier, span];
}

export function parseShardCount(text: string): number {
  const count = /^\d+$/.test(text) ? Number(text) : 0;
  if (count < 1 || count > MOST_SHARDS) throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_SHARDS}.`);
  return count;
}

export function parseShard(text: string): Shard {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count || count > MOST_SHARDS) {
    throw new InvalidArgumentError(`Write K/N, such as 3/8, with K from 1 to N, and N at most ${MOST_SHARDS}.`);
  }
  return { index, count };
}
