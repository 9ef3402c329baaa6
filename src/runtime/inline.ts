import { createConductor } from "./conductor.ts";
import type { Engine } from "./engine.ts";
import { Pool } from "./pool.ts";

/** An engine that does everything on the calling thread. */
export function createInlineEngine(): Engine {
  const spawn = () => {
    throw new Error("The inline engine has no workers.");
  };
  return createConductor(new Pool({ size: 0, spawn, conductorHelps: true, startDelayMs: 0 }));
}
