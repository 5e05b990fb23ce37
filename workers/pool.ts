// Runs tasks in workers, which are kept warm between tasks and killed if they do not stop when asked.
import { type Endpoint, proxy, type Remote, wrap } from 'comlink';
import { InputError, LimitError } from '../src/language/errors.ts';
import { type Job, type Progress, Stopped } from '../src/solver/job.ts';
import type { Runner, Task } from './runner.ts';

export interface Thread {
  readonly endpoint: Endpoint;
  /** Rejects when the worker dies. */
  readonly failure: Promise<never>;
  terminate(): void;
}

type PartialOf<T extends Task> = Parameters<T>[1] extends Job<infer Partial> ? Partial : never;

export interface RunOptions<Partial> {
  /** Aborting it rejects the run with `Stopped` at once. */
  readonly signal?: AbortSignal;
  onProgress?(progress: Progress<Partial>): void;
}

interface Member {
  readonly thread: Thread;
  readonly runner: Remote<Runner>;
  /** A worker stays with one task, so that what it has loaded (Z3, above all) is used again. */
  readonly task: string;
  /** Set while it winds down a stopped run. */
  stopping?: Promise<unknown>;
  busy: boolean;
  /** Rejects the run in hand. Racing each run against `failure` instead would keep every result alive. */
  fail?(error: unknown): void;
}

/** Long enough for Z3 to finish loading, which is dearer to repeat than to wait for. */
const MILLISECONDS_TO_STOP = 2000;
/** A new run waits this long for a stopping worker before it starts a fresh one. */
const MILLISECONDS_TO_WAIT = 500;
/** How Node and the browsers say that a heap, a buffer or a table cannot grow. */
const OUT_OF_MEMORY =
  /^out of memory|heap out of memory|allocation failed|could not allocate memory|maximum size exceeded/i;

export class Pool {
  private readonly members = new Set<Member>();

  constructor(private readonly spawn: () => Thread) {}

  /** Runs `tasks/<task>.ts`. Give its type as in `pool.run<typeof layout>('layout', input)`. */
  async run<T extends Task>(
    task: string,
    input: Parameters<T>[0],
    { signal, onProgress }: RunOptions<PartialOf<T>> = {},
  ): Promise<Awaited<ReturnType<T>>> {
    const member = await this.acquire(task);
    if (signal?.aborted) {
      member.busy = false;
      throw new Stopped('Stopped.');
    }
    const report = (progress: Progress<unknown>): void => {
      if (!signal?.aborted) onProgress?.(progress as Progress<PartialOf<T>>);
    };
    const work = new Promise((resolve, reject) => {
      member.fail = reject;
      member.runner.run(task, input, proxy(report)).then(resolve, reject);
    }).then(
      (output) => {
        member.busy = false;
        return output as Awaited<ReturnType<T>>;
      },
      (error) => {
        throw this.recover(member, error);
      },
    );
    return await new Promise<Awaited<ReturnType<T>>>((resolve, reject) => {
      const abort = (): void => {
        this.stop(member, work);
        reject(new Stopped('Stopped.'));
      };
      signal?.addEventListener('abort', abort);
      work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
    });
  }

  close(): void {
    for (const member of this.members) this.discard(member);
  }

  private async acquire(task: string): Promise<Member> {
    const suited = (): Member[] => [...this.members].filter((member) => member.task === task);
    const stopping = suited().flatMap((member) => member.stopping ?? []);
    if (stopping.length > 0 && suited().every((member) => member.busy))
      await within(MILLISECONDS_TO_WAIT, stopping);
    const idle = suited().find((member) => !member.busy);
    if (!idle) for (const member of suited()) if (member.stopping) this.discard(member);
    const member = idle ?? this.recruit(task);
    member.busy = true;
    member.stopping = undefined;
    return member;
  }

  private recruit(task: string): Member {
    const thread = this.spawn();
    const member: Member = { thread, task, runner: wrap<Runner>(thread.endpoint), busy: false };
    thread.failure.catch((error) => {
      member.fail?.(error);
      this.discard(member);
    });
    this.members.add(member);
    return member;
  }

  private stop(member: Member, work: Promise<unknown>): void {
    const stopping = work.catch(() => {});
    member.stopping = stopping;
    void member.runner.stop();
    void within(MILLISECONDS_TO_STOP, [stopping]).then(() => {
      if (member.stopping === stopping && member.busy) this.discard(member);
    });
  }

  /** Errors lose their class between threads. After an unexpected one the worker's state is not trusted. */
  private recover(member: Member, error: Error): Error {
    const Known = [InputError, LimitError, Stopped].find((Class) => new Class().name === error.name);
    if (Known) member.busy = false;
    else this.discard(member);
    if (Known) return new Known(error.message);
    return OUT_OF_MEMORY.test(error.message) ? new Error('A worker ran out of memory.') : error;
  }

  private discard(member: Member): void {
    if (this.members.delete(member)) member.thread.terminate();
  }
}

/** Waits for the first of `events`, but no longer than `milliseconds`. */
function within(milliseconds: number, events: readonly Promise<unknown>[]): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds);
    void Promise.race(events).then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
