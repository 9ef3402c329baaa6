import type { Crew } from "./crew.ts";
import type { PoolWorker } from "./pool.ts";
import { createRetryPolicy } from "./thread.ts";

interface Slot {
  input: unknown;
  isTaken: boolean;
  /** A block that has lost a worker might take the conductor down too, so it goes to another worker. */
  lostWorker: boolean;
  shouldRetry(error: unknown): boolean;
  outcome?: { output: unknown } | { error: unknown };
}

/**
 * Runs blocks on the crew's workers, and yields their outputs in the inputs' order. Errors keep that order too, so
 * nothing that the consumer sees depends on the threads.
 *
 * `runHere` runs a block on this thread. It is only called, and finished, while the consumer waits, so the lead may
 * use the job's memory between outputs. The `signal` must abort when the run ends, however it ends.
 */
export async function* blocksInOrder(
  inputs: Iterable<unknown>,
  crew: Crew,
  runHere: (input: unknown) => Promise<unknown>,
  signal: AbortSignal,
): AsyncGenerator<unknown> {
  const { pool } = crew;
  const batch = crew.newBatch();
  const upcoming = inputs[Symbol.iterator]();
  const slots: Slot[] = [];
  let isExhausted = false;
  let isOver = false;
  let wake = () => {};

  function pullInputs(): void {
    while (!isExhausted && slots.length < crew.lookAhead) {
      const next = upcoming.next();
      if (next.done) isExhausted = true;
      else slots.push({ input: next.value, isTaken: false, lostWorker: false, shouldRetry: createRetryPolicy() });
    }
  }

  function takeForHere(): Slot | undefined {
    const mayTake = (slot: Slot) => pool.size === 0 || (pool.options.conductorHelps && !slot.lostWorker);
    const slot = slots.find((candidate) => !candidate.isTaken && mayTake(candidate));
    if (slot) slot.isTaken = true;
    return slot;
  }

  function handOut(): void {
    for (const slot of slots) {
      if (slot.isTaken) continue;
      const worker = crew.findWorker();
      if (!worker) return;
      void send(slot, worker);
    }
  }

  async function send(slot: Slot, worker: PoolWorker): Promise<void> {
    slot.isTaken = true;
    try {
      slot.outcome = { output: await crew.send(worker, batch, slot.input) };
    } catch (error) {
      if (slot.shouldRetry(error)) [slot.isTaken, slot.lostWorker] = [false, true];
      else slot.outcome = { error };
    }
    // The worker has room again, perhaps for another batch.
    pool.notify();
  }

  function onChange(): void {
    handOut();
    wake();
  }

  function finish(): void {
    if (isOver) return;
    isOver = true;
    pool.watchers.delete(onChange);
    signal.removeEventListener("abort", finish);
    crew.dropBatch(batch);
    wake();
  }

  pool.watchers.add(onChange);
  signal.addEventListener("abort", finish);
  try {
    for (;;) {
      signal.throwIfAborted();
      pullInputs();
      if (slots.length === 0) return;
      const { outcome } = slots[0];
      const own = outcome ? undefined : takeForHere();
      handOut();
      if (outcome) {
        if ("error" in outcome) throw outcome.error;
        slots.shift();
        yield outcome.output;
      } else if (own) {
        own.outcome = await runHere(own.input).then(
          (output) => ({ output }),
          (error: unknown) => ({ error }),
        );
      } else {
        await new Promise<void>((resolve) => (wake = resolve));
      }
    }
  } finally {
    finish();
    upcoming.return?.();
  }
}
