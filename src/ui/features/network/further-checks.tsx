// The checks that run on request: fault sweeps, refinement, and GeNoC's obligations.
import { type ReactNode, useState } from 'react';
import { pool } from '../../../../workers/browser-pool.ts';
import { sweepFaults } from '../../../../workers/network.ts';
import type refinementTask from '../../../../workers/tasks/network-refinement.ts';
import { routingsFor, routingText } from '../../../routing/built-in.ts';
import { FAULT_KINDS, type Sweep, type Tally } from '../../../routing/fault-sweep.ts';
import { OBLIGATIONS, type Obligation } from '../../../routing/obligations.ts';
import type { Refinement } from '../../../routing/refinement.ts';
import { Button } from '../../components/button.tsx';
import { NumberField, SelectField } from '../../components/field.tsx';
import { TaskView } from '../../components/task-view.tsx';
import { running, runTraffic } from './random-traffic.ts';
import { changeNetwork, createLabTask, useLab } from './state.ts';

const sweeping = createLabTask<Tally, Tally>();
const refining = createLabTask<Refinement>();

export function FurtherChecks(): ReactNode {
  return (
    <>
      <FaultSweep />
      <RefinementCheck />
      <Obligations />
    </>
  );
}

function FaultSweep(): ReactNode {
  const [faults, setFaults] = useState(1);
  const [kind, setKind] = useState<Sweep['kind']>('channels');
  const sweep = (): unknown => {
    const { network } = useLab.getState();
    return sweeping.start((options) =>
      sweepFaults(pool, { network, kind, faults }, { ...options, workers: navigator.hardwareConcurrency }),
    );
  };
  return (
    <details className="section">
      <summary>Fault sweep</summary>
      <div className="stack">
        <NumberField label="Set size" value={faults} min={1} max={20} onCommit={setFaults} />
        <SelectField
          label="What fails"
          value={kind}
          options={FAULT_KINDS}
          onCommit={(next) => setKind(next)}
        />
        <Button onClick={sweep}>Check every set</Button>
        <TaskView task={sweeping} partial={(tally) => <Counts tally={tally} />}>
          {(tally) => <Counts tally={tally} />}
        </TaskView>
      </div>
    </details>
  );
}

function Counts({ tally }: { tally: Tally }): ReactNode {
  return Object.entries(tally).map(([verdict, { sets, faults }]) => (
    <p key={verdict}>
      {verdict}: {sets.toLocaleString('en')}{' '}
      {verdict !== 'deadlock-free' && (
        <button
          type="button"
          className="link"
          onClick={() => changeNetwork((network) => ({ ...network, faults: [...network.faults, ...faults] }))}
        >
          Show {faults.join(' ')}
        </button>
      )}
    </p>
  ));
}

function RefinementCheck(): ReactNode {
  const network = useLab((state) => state.network);
  const names = routingsFor(network.topology);
  const [chosen, choose] = useState('shortest');
  const name = names.includes(chosen) ? chosen : 'shortest';
  const compare = (): unknown => {
    const input = { network, specification: routingText(name, network.topology) };
    return refining.start((options) => pool.run<typeof refinementTask>('network-refinement', input, options));
  };
  const pick = (next: string): void => {
    choose(next);
    refining.reset();
  };
  return (
    <details className="section">
      <summary>Refinement</summary>
      <div className="stack">
        <SelectField label="Compare with" value={name} options={names} onCommit={pick} />
        <Button onClick={compare}>Compare</Button>
        <TaskView task={refining}>
          {({ refines, message }) => (
            <p>
              <strong className={refines ? 'good' : 'error'}>
                {refines ? 'It refines' : 'It does not refine'} {name}.
              </strong>{' '}
              {message}
            </p>
          )}
        </TaskView>
      </div>
    </details>
  );
}

function Obligations(): ReactNode {
  return (
    <details className="section">
      <summary>GeNoC's obligations</summary>
      <div className="stack">
        <Button onClick={runTraffic}>Check a random run</Button>
        <TaskView task={running}>
          {({ breaches }) =>
            Object.entries(OBLIGATIONS).map(([name, claim]) => {
              const breach = breaches[name as Obligation];
              return (
                <p key={name}>
                  <strong className={breach ? 'error' : 'good'}>{breach ? 'Breached:' : 'Met:'}</strong>{' '}
                  {claim} {breach}
                </p>
              );
            })
          }
        </TaskView>
      </div>
    </details>
  );
}
