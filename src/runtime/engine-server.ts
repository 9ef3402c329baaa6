import type { Outline } from "../analyses/definition.ts";
import type { Scenario } from "../scenario/types.ts";
import type { Engine, Outcome, Update } from "./engine.ts";
import { toReply, type Reply } from "./reply.ts";

export interface RunRequest {
  scenario: Scenario;
  analysisId: string;
  figures: boolean;
  wantsUpdates: boolean;
}

/** An `Engine` in a form that can be called from another thread: signals and callbacks become numbered messages. */
export interface EngineServer {
  /** One listener serves every run, since each callback costs Comlink a channel. */
  listen(listener: (run: number, update: Update) => void): void;
  outline(scenario: Scenario): Promise<Reply<Outline>>;
  run(run: number, request: RunRequest): Promise<Reply<Outcome>>;
  cancel(run: number): void;
}

export function createEngineServer(engine: Engine): EngineServer {
  const controllers = new Map<number, AbortController>();
  let listener: ((run: number, update: Update) => void) | undefined;
  return {
    listen: (given) => void (listener = given),
    outline: (scenario) => toReply(engine.outline(scenario)),
    async run(run, { scenario, analysisId, figures, wantsUpdates }) {
      const controller = new AbortController();
      const onUpdate = wantsUpdates ? (update: Update) => listener?.(run, update) : undefined;
      controllers.set(run, controller);
      try {
        return await toReply(engine.run(scenario, analysisId, { signal: controller.signal, figures, onUpdate }));
      } finally {
        controllers.delete(run);
      }
    },
    cancel: (run) => controllers.get(run)?.abort(),
  };
}
