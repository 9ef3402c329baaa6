import { ScenarioError, type Problem } from "../input/error.ts";

/** The answer to a call on another thread. Comlink alone would drop a `ScenarioError`'s place and components. */
export type Reply<T> = { value: T } | { problem: Problem };

export async function toReply<T>(work: Promise<T>): Promise<Reply<T>> {
  try {
    return { value: await work };
  } catch (error) {
    if (error instanceof ScenarioError) return { problem: error.toProblem() };
    throw error;
  }
}

export function fromReply<T>(reply: Reply<T>): T {
  if ("value" in reply) return reply.value;
  const { place, reason, components } = reply.problem;
  throw new ScenarioError(place, reason, components);
}
