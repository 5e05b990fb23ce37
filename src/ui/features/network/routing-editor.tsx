// The routing function's text, which is checked as it is typed.
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { rerouted, routingName, routingsFor } from '../../../routing/built-in.ts';
import type { Network } from '../../../routing/network.ts';
import { topologyOf } from '../../../routing/topology.ts';
import { variablesOf } from '../../../routing/variables.ts';
import { NumberField, SelectField } from '../../components/field.tsx';
import { changeNetwork, useLab } from './state.ts';

const MILLISECONDS_AFTER_TYPING = 500;
const CUSTOM = 'your own';

export function RoutingEditor(): ReactNode {
  const { network, assigned } = useLab();
  const name = routingName(network);
  return (
    <section className="section">
      <h3>Routing</h3>
      {!assigned && (
        <SelectField
          label="Built in"
          value={name ?? CUSTOM}
          options={[...routingsFor(network.topology), ...(name ? [] : [CUSTOM])]}
          onCommit={(chosen) => changeNetwork((now) => rerouted(now, chosen))}
        />
      )}
      {Object.entries(network.parameters).map(([parameter, value]) => (
        <NumberField
          key={parameter}
          label={parameter}
          value={value}
          onCommit={(next) =>
            changeNetwork((now) => ({ ...now, parameters: { ...now.parameters, [parameter]: next } }))
          }
        />
      ))}
      <RoutingText routing={network.routing} />
      <Glossary network={network} />
    </section>
  );
}

function commit(routing: string): void {
  if (routing !== useLab.getState().network.routing) changeNetwork((network) => ({ ...network, routing }));
}

function RoutingText({ routing }: { routing: string }): ReactNode {
  const [draft, setDraft] = useState<string>();
  useEffect(() => {
    if (draft === undefined) return;
    const timer = setTimeout(() => commit(draft), MILLISECONDS_AFTER_TYPING);
    return () => clearTimeout(timer);
  }, [draft]);
  return (
    <textarea
      className="code routing-text"
      aria-label="Routing function"
      spellCheck={false}
      autoCapitalize="off"
      value={draft ?? routing}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={({ target }) => {
        commit(target.value);
        setDraft(undefined);
      }}
    />
  );
}

function Glossary({ network }: { network: Network }): ReactNode {
  const entries = useMemo(() => glossaryOf(network), [network]);
  return (
    <details open>
      <summary>What it can read and give</summary>
      <dl className="glossary">
        {entries.map(([term, meaning]) => (
          <div key={term}>
            <dt className="code">{term}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}

function glossaryOf(network: Network): [string, string][] {
  try {
    const topology = topologyOf(network);
    const [first] = topology.directions;
    return [
      ...variablesOf(topology).map(({ name, help }): [string, string] => [name, help]),
      ['W H N', 'width, height and number of nodes'],
      [first, `every virtual channel of a link: ${topology.directions.join(', ')}`],
      [`${first}(1)`, 'one virtual channel, counted from 0'],
      ['to(n)', 'the link to node number n'],
      ['{a: …, b: …}', 'a choice among the hops of all the fields'],
      ['none', 'no hop'],
    ];
  } catch {
    // The check reports what is wrong with the topology.
    return [];
  }
}
