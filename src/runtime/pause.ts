/** How long a job may keep its thread before it lets messages, and other jobs, in. */
const SLICE_MS = 8;
const CARRY_ON = Promise.resolve();

/** Resolves once the event loop has turned. Timers would do, but browsers clamp them to 4 ms or, unseen, to 1 s. */
export const nextTurn: () => Promise<void> =
  typeof setImmediate === "function" ? () => new Promise((resolve) => setImmediate(resolve)) : turnByMessage();

function turnByMessage(): () => Promise<void> {
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  port1.onmessage = () => waiting.shift()?.();
  return () =>
    new Promise((resolve) => {
      waiting.push(resolve);
      port2.postMessage(0);
    });
}

/** Makes a job's `pause`. Jobs that share a thread take turns through it, a slice each. */
export function createPause(throwIfCancelled: () => void): () => Promise<void> {
  let sliceEnd = performance.now() + SLICE_MS;

  async function giveWay(): Promise<void> {
    await nextTurn();
    sliceEnd = performance.now() + SLICE_MS;
    throwIfCancelled();
  }

  return () => {
    throwIfCancelled();
    return performance.now() < sliceEnd ? CARRY_ON : giveWay();
  };
}

/** Runs tasks one after another. The blocks of a job share its memory, so they must not overlap at a pause. */
export function createQueue(): <T>(task: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = CARRY_ON;
  return (task) => {
    const outcome = last.then(task);
    last = outcome.catch(() => {});
    return outcome;
  };
}
