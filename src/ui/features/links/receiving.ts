// Opens what the page's address asks for. A link is not trusted: its trace is replayed and its diagram checked.
import type { Arrival } from '../../../../workers/tasks/open.ts';
import { fragmentOf, kindOfLink, REVIEW_KIND } from '../../../formats/link/address.ts';
import { SERVED_FRAGMENT, SERVED_PATH, type Served } from '../../../formats/served.ts';
import { runCommand } from '../../commands/table.ts';
import { toast } from '../../components/toast.tsx';
import { useDocument } from '../../state/document.ts';
import { elaborated } from '../../state/elaboration.ts';
import { showTab, showView } from '../../state/layout.ts';
import { replayTrace } from '../../state/replay.ts';
import { runCheck } from '../../state/verdict.ts';
import { enter, useView } from '../../state/view.ts';
import { EMBEDDED } from '../embed/embedded.ts';
import { read, show } from '../files/opening.ts';

/** The address that the open diagram came from. */
let followed: string | undefined;

export async function followAddress(): Promise<void> {
  const { href } = location;
  const fragment = fragmentOf(href);
  const served = fragment === SERVED_FRAGMENT;
  const cutInKind = fragment !== '' && REVIEW_KIND.startsWith(fragment);
  if (!served && !cutInKind && kindOfLink(href) !== REVIEW_KIND && !EMBEDDED) return;
  const arrival = await (served ? readServed() : read({ link: href }));
  if (!arrival) return;
  followed = undefined;
  if (served) show(arrival, 'served');
  else showReview(arrival);
  followed = href;
}

function showReview(arrival: Arrival): void {
  if (!EMBEDDED) showView(undefined);
  show(arrival, 'link');
  // The panel opens first, since the view is fitted to what it leaves of the canvas.
  showTab('verdict');
  if (arrival.view) {
    const { path, zoom, ...box } = arrival.view;
    enter(path);
    useView.setState({ aim: { to: 'box', box, closest: Math.max(zoom, 1) } });
  }
  void verify(arrival);
}

async function verify({ trace, cycle }: Arrival): Promise<void> {
  const { model } = useDocument.getState();
  const { outline } = await elaborated();
  if (model !== useDocument.getState().model) return;
  if (!trace || !outline) return runCommand('check');
  await Promise.all([replayTrace(trace, { title: 'Shared trace', cycle }), runCheck()]);
}

async function readServed(): Promise<Arrival | undefined> {
  const served: Served = await fetch(SERVED_PATH)
    .then((response) => response.json())
    .catch(() => ({ error: 'No file is being served here. Run "garland serve FILE" again.' }));
  if (!('error' in served)) return read({ opened: served });
  toast(served.error, 'error');
}

// Once the address no longer describes the diagram, a reload must bring back the user's own work instead.
useDocument.subscribe((state, before) => {
  if (state.diagram === before.diagram || followed === undefined) return;
  if (location.href === followed) history.replaceState(null, '', location.pathname + location.search);
  followed = undefined;
});
