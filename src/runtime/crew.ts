import type { Scenario } from "../scenario/types.ts";
import type { TimedOutput } from "./block-server.ts";
import type { Pool, PoolWorker } from "./pool.ts";
import { fromReply, type Reply } from "./reply.ts";

/** A worker is given this much work in advance, to last while the conductor is busy. */
const BACKLOG_MS = 25;
const LONGEST_BACKLOG = 16;
/** Blocks longer than this are not given in advance: another thread may be free sooner. */
const LONG_BLOCK_MS = 250;

interface Errand {
  batch: number;
  answer: Promise<unknown>;
}

let runCount = 0;

/** One run's use of the pool: which workers know the run, and which of its blocks each has. */
export class Crew {
  readonly pool: Pool;
  private readonly run = runCount++;
  readonly scenario: Scenario;
  readonly analysisId: string;
  private readonly errands = new Map<PoolWorker, Set<Errand>>();
  private blocksPerWorker = 1;
  private batchCount = 0;
  private startTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(pool: Pool, scenario: Scenario, analysisId: string) {
    this.pool = pool;
    this.scenario = scenario;
    this.analysisId = analysisId;
  }

  /** How many blocks may be under way or waiting for the consumer: enough to ride out one that is slow. */
  get lookAhead(): number {
    return this.pool.size === 0 ? 1 : (this.pool.size + 1) * (2 * this.blocksPerWorker + 1);
  }

  newBatch(): number {
    return this.batchCount++;
  }

  /** The least busy worker that has room for a block. If there is none, the pool is asked to fill its vacancies. */
  findWorker(): PoolWorker | undefined {
    let found: PoolWorker | undefined;
    let least = this.blocksPerWorker;
    for (const worker of this.pool.workers) {
      const load = this.errands.get(worker)?.size ?? 0;
      if (load < least) [found, least] = [worker, load];
    }
    if (!found && this.pool.vacancies > 0) {
      this.startTimer ??= setTimeout(() => {
        this.startTimer = undefined;
        this.pool.fill();
      }, this.pool.options.startDelayMs);
    }
    return found;
  }

  async send(worker: PoolWorker, batch: number, input: unknown): Promise<unknown> {
    const errands = this.errands.get(worker) ?? this.enlist(worker);
    const answer = worker.call<Reply<TimedOutput>>((server) => server.block(this.run, batch, input));
    const errand = { batch, answer };
    errands.add(errand);
    try {
      const { output, milliseconds } = fromReply(await answer);
      const backlog = milliseconds > LONG_BLOCK_MS ? 0 : Math.ceil(BACKLOG_MS / milliseconds);
      this.blocksPerWorker = 1 + Math.min(backlog, LONGEST_BACKLOG);
      return output;
    } finally {
      errands.delete(errand);
    }
  }

  /** Cancels what is left of a batch. */
  dropBatch(batch: number): void {
    for (const [worker, errands] of this.errands) {
      const last = [...errands].findLast((errand) => errand.batch === batch);
      if (!last) continue;
      worker.tell((server) => server.dropBatch(this.run, batch));
      worker.expectEnd(last.answer);
    }
  }

  /** Lets the workers forget the run. */
  dismiss(): void {
    clearTimeout(this.startTimer);
    for (const worker of this.errands.keys()) worker.tell((server) => server.close(this.run));
  }

  private enlist(worker: PoolWorker): Set<Errand> {
    const errands = new Set<Errand>();
    this.errands.set(worker, errands);
    worker.tell((server) => server.open(this.run, this.scenario, this.analysisId));
    return errands;
  }
}
