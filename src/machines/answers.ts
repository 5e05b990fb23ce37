// What the workbench answers when it is asked for a block. All of it is plain data, so that it can cross threads.
import type { Verdict } from '../deadlock/verdict.ts';
import type { Block } from './blocks.ts';
import type { GaveUp } from './limits.ts';

export interface Found {
  readonly status: 'found';
  /** It takes the place of the original, and has the same ports. */
  readonly block: Block;
  /** Why it is not proved smallest, if it is not. */
  readonly doubt?: string;
  /** The most general solution: a block that may do everything that is safe. */
  readonly general?: Block;
  /** That of the fabric with the block in place. */
  readonly verdict?: Verdict['verdict'];
  readonly notes?: readonly string[];
}

/** No machine of any size will do. */
export interface Impossible {
  readonly status: 'impossible';
  readonly reason: string;
  readonly general?: Block;
}

/** No machine of up to `states` states will do. A larger one may. */
export interface NoneSoSmall {
  readonly status: 'none';
  readonly states: number;
  readonly general?: Block;
}

export type Answer = Found | Impossible | NoneSoSmall | GaveUp;

export function countStates(count: number): string {
  return `${count} ${count === 1 ? 'state' : 'states'}`;
}

/** The answer in one sentence. `before` is given when a block was to be made smaller. */
export function headline(answer: Answer, before?: number): string {
  switch (answer.status) {
    case 'found': {
      const after = answer.block.states.length;
      const change = before === undefined || before === after ? '' : `${before} → `;
      const proof = answer.doubt ? `not proved smallest. ${answer.doubt}` : 'the smallest possible.';
      return `${change}${countStates(after)}, ${proof}`;
    }
    case 'impossible':
      return `Impossible. ${answer.reason}`;
    case 'none':
      return `None with up to ${countStates(answer.states)}. A larger one may exist.`;
    case 'gave-up':
      return `Gave up. ${answer.reason}`;
  }
}
