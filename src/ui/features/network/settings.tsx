// The topology, the channels and the traffic.
import type { ReactNode } from 'react';
import { defaultRouting, rerouted, routingName, routingsFor } from '../../../routing/built-in.ts';
import {
  isGrid,
  type Network,
  PLACEMENTS,
  SWITCHINGS,
  TOPOLOGIES,
  type TopologyKind,
} from '../../../routing/network.ts';
import { NumberField, SelectField, TextField } from '../../components/field.tsx';
import { changeNetwork, useLab } from './state.ts';

const EXAMPLE_GRAPH = ['0-1', '1-2', '2-3', '3-4', '4-0', '1-3'];

const set = (change: Partial<Network>): void => changeNetwork((network) => ({ ...network, ...change }));
const words = (text: string): string[] => text.split(/\s+/).filter(Boolean);

function withTopology(network: Network, topology: TopologyKind): Network {
  const name = routingName(network);
  if (isGrid(topology) && isGrid(network.topology)) {
    const kept = name && routingsFor(topology).includes(name) ? name : defaultRouting(topology);
    return name ? rerouted({ ...network, topology, faults: [] }, kept) : { ...network, topology, faults: [] };
  }
  const [size, links] = topology === 'graph' ? ['5', EXAMPLE_GRAPH] : [isGrid(topology) ? '4x4' : '8', []];
  return rerouted({ ...network, topology, size, links, faults: [] }, defaultRouting(topology));
}

/** Radios lie where the size puts them. */
function withSize(network: Network, size: string): Network {
  const resized = { ...network, size };
  return routingName(network) === 'wireless-nepa'
    ? { ...rerouted(resized, 'wireless-nepa'), parameters: network.parameters }
    : resized;
}

export function Settings(): ReactNode {
  const network = useLab((state) => state.network);
  const { topology, size, vcs, links, faults, types, credits } = network;
  const [a, b] = isGrid(topology) ? ['0,0', '1,0'] : ['0', '1'];
  return (
    <>
      <section className="section">
        <h3>Network</h3>
        <SelectField
          label="Topology"
          value={topology}
          options={TOPOLOGIES}
          onCommit={(kind) => changeNetwork((now) => withTopology(now, kind))}
        />
        <TextField
          label="Size"
          value={size}
          onCommit={(text) => changeNetwork((now) => withSize(now, text))}
        />
        <SelectField
          label="Switching"
          value={network.switching}
          options={SWITCHINGS}
          onCommit={(switching) => set({ switching })}
        />
        <NumberField
          label="VCs a link"
          value={typeof vcs === 'number' ? vcs : Math.max(1, ...Object.values(vcs))}
          hint={typeof vcs === 'number' ? undefined : `On ${Object.keys(vcs).join(' and ')} links only.`}
          min={1}
          max={8}
          onCommit={(count) => set({ vcs: count })}
        />
        <NumberField
          label="Capacity"
          value={network.capacity}
          min={1}
          max={16}
          onCommit={(capacity) => set({ capacity })}
        />
        <TextField
          label={topology === 'graph' ? 'Links' : 'More links'}
          value={links.join(' ')}
          placeholder={`${a}-${b} ${b}>${a}:name`}
          onCommit={(text) => set({ links: words(text) })}
        />
        <TextField
          label="Faults"
          value={faults.join(' ')}
          placeholder={`${a} ${a}>${b}`}
          onCommit={(text) => set({ faults: words(text) })}
        />
      </section>
      <section className="section">
        <h3>Traffic</h3>
        <TextField
          label="Types"
          value={types.join(' ')}
          hint="Each is answered by the next, as in: request response"
          onCommit={(text) => set({ types: words(text.replaceAll(',', ' ') || 'packet') })}
        />
        <SelectField
          label="Masters"
          value={network.masters}
          options={PLACEMENTS}
          onCommit={(masters) =>
            set({ masters, types: masters !== 'all' && types.length === 1 ? ['request', 'response'] : types })
          }
        />
        <TextField
          label="Credits"
          value={String(credits ?? '')}
          placeholder="no limit"
          onCommit={(text) => set({ credits: text.trim() === '' ? undefined : Number(text) })}
        />
      </section>
    </>
  );
}
