// Takes a result of the workbench back to the editor: a block as one edit, and a counterexample as a replay.
import { pool } from '../../../../workers/browser-pool.ts';
import type outlineTask from '../../../../workers/tasks/outline.ts';
import { nameOf } from '../../../document/diagram.ts';
import { type Block, type BlockRef, withBlock } from '../../../machines/blocks.ts';
import type { Difference } from '../../../machines/equivalence.ts';
import { withDefinitions } from '../../../machines/unknown-functions.ts';
import type { Trace } from '../../../simulation/trace.ts';
import { toast } from '../../components/toast.tsx';
import { currentDiagram, replaceDiagram } from '../../state/document.ts';
import { elaborated } from '../../state/elaboration.ts';
import { highlight } from '../../state/highlights.ts';
import { showView } from '../../state/layout.ts';
import { replayTrace } from '../../state/replay.ts';

/** Refuses a block that would break a diagram that works, as one that closes a combinational loop does. */
export async function apply(ref: BlockRef, block: Block): Promise<void> {
  const changed = withBlock(currentDiagram(), ref, block);
  const [before, after] = await Promise.all([elaborated(), pool.run<typeof outlineTask>('outline', changed)]);
  if (before.outline && !after.outline) return toast(`Not applied. ${after.diagnostics[0].message}`, 'error');
  replaceDiagram(`Replace ${nameOf(block)}`, changed);
  showView(undefined);
}

export async function showDifference({ definitions, trace, channel }: Difference): Promise<void> {
  if (definitions.length > 0)
    replaceDiagram('Define the unknown functions', withDefinitions(currentDiagram(), definitions));
  showView(undefined);
  await replayTrace(trace, { title: 'Difference', cycle: trace.cycles.length - 1 });
  highlight('workbench', 'changed', channel?.wires ?? []);
}

export async function showLoop(trace: Trace): Promise<void> {
  showView(undefined);
  await replayTrace(trace, { title: 'Counterexample', cycle: trace.loopStart });
}
