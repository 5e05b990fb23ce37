// The lab's network, its history, and the work that is done on it.
import { pool } from '../../../../workers/browser-pool.ts';
import { checkNetworkOn } from '../../../../workers/network.ts';
import { messageOf } from '../../../language/errors.ts';
import { builtInNetwork } from '../../../routing/built-in.ts';
import { type Network, type NetworkView, restoreNetwork } from '../../../routing/network.ts';
import type { NetworkReport } from '../../../routing/verdict.ts';
import { toast } from '../../components/toast.tsx';
import { showView } from '../../state/layout.ts';
import { usePreferences } from '../../state/preferences.ts';
import { createStore } from '../../state/store.ts';
import { createTask, type Task } from '../../state/task.ts';
import { Stored } from './stored.ts';

const MAX_UNDO = 200;

export interface LabState {
  /** Without its view, so that changing the picture leaves the results alone. */
  readonly network: Network;
  readonly view: NetworkView;
  readonly past: readonly Network[];
  /** Set while the network is the answer to a task. Only its routing function can then be changed. */
  readonly assigned: boolean;
}

const own = new Stored('localStorage', 'garland.network', restoreNetwork);
export const storedAnswer = new Stored('sessionStorage', 'garland.network-answer', restoreNetwork);

function stateOf({ view = { picture: 'verdict' }, ...network }: Network, assigned = false): LabState {
  return { network, view, past: [], assigned };
}

function ownState(): LabState {
  return stateOf(
    own.read() ??
      builtInNetwork({ topology: 'torus', size: '4x4', routing: 'dimension-order', switching: 'wormhole' }),
  );
}

export const useLab = createStore<LabState>(ownState());

/** The network as it is saved and shared. */
export function documentOf({ network, view }: LabState): Network {
  return { ...network, view };
}

export function openNetwork(network: Network, assigned = false): void {
  const before = useLab.getState();
  const past = assigned || before.assigned ? [] : [...before.past, before.network];
  useLab.setState({ ...stateOf(network, assigned), past });
  if (assigned) storedAnswer.write(network);
  showView('network');
}

export function endAssignment(): void {
  if (useLab.getState().assigned) useLab.setState(ownState());
}

/** A change that cannot be made is reported, and loses nothing. */
export function changeNetwork(change: (network: Network) => Network): void {
  const { network, past, view } = useLab.getState();
  try {
    const next = restoreNetwork(change(network));
    const keepsNodes = next.size === network.size && next.topology === network.topology;
    keep({
      network: next,
      past: [...past, network].slice(-MAX_UNDO),
      view: keepsNodes ? view : { picture: view.picture },
    });
  } catch (error) {
    toast(messageOf(error), 'error');
  }
}

export function undoChange(): void {
  const { past, view } = useLab.getState();
  if (past.length > 0)
    keep({ network: past[past.length - 1], past: past.slice(0, -1), view: { picture: view.picture } });
}

export function changeView(change: Partial<NetworkView>): void {
  useLab.setState(({ view }) => ({ view: { ...view, ...change } }));
}

function keep(change: Partial<LabState>): void {
  useLab.setState(change);
  const state = useLab.getState();
  (state.assigned ? storedAnswer : own).write(documentOf(state));
}

/** Long work whose result is dropped when the network changes. */
export function createLabTask<Output, Partial = never>(): Task<Output, Partial> {
  const task = createTask<Output, Partial>({ independent: true });
  useLab.subscribe((state, before) => state.network !== before.network && task.reset());
  return task;
}

export const checking = createLabTask<NetworkReport, NetworkReport>();

export function checkLab(): void {
  const { network } = useLab.getState();
  const { timeout } = usePreferences.getState();
  void checking.start((options) => checkNetworkOn(pool, network, { ...options, timeout }));
}
