// What the library answers. The fields are those that the command line prints with `--json`.

export interface CheckResult {
  readonly verdict: 'deadlock-free' | 'deadlock' | 'unknown';
  readonly method: string | null;
  /** The channels whose packet never transfers. */
  readonly stuck: readonly string[];
  readonly message: string;
  readonly seconds: number;
  /** Who waits for whom in the deadlock, a sentence each. */
  readonly story: readonly string[];
  /** What the proof rests on. */
  readonly invariants: readonly string[];
  /** With "unknown": the channels that could not be cleared. */
  readonly candidate: readonly string[];
  readonly assertions: readonly {
    readonly channel: string;
    readonly claim: string;
    readonly status: 'proved' | 'violated' | 'unknown';
  }[];
  readonly starvation: 'found' | 'none' | 'unknown';
  readonly starved: readonly string[];
  /** The trace file of a deadlock, a failed assertion or starvation, for `simulate` or `garland sim --replay`. */
  readonly trace?: string;
}

export interface SimulationResult {
  /** Fewer than were asked for if the run ended in a deadlock. */
  readonly cycles: number;
  readonly channels: Readonly<Record<string, { readonly transfers: number; readonly blocked: number }>>;
  readonly stuck: readonly string[];
}
