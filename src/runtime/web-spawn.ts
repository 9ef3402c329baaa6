import type { Spawn } from "./thread.ts";

/** The caller writes `new Worker(new URL(…))` out in full, since that is the pattern which the bundler looks for. */
export function webSpawn(create: () => Worker): Spawn {
  return (onCrash) => {
    const worker = create();
    worker.addEventListener("error", (event) => {
      // Left alone, a nested worker's error would count as its parent's too.
      event.preventDefault();
      onCrash(event.message || "its script could not be loaded. Check the connection, and reload the page.");
    });
    return { endpoint: worker, terminate: () => worker.terminate() };
  };
}
