// The inspector's section on clocks: the domain of the selected parts, and each domain's period and phase.
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Domain, MAX_PERIOD } from '../../../document/diagram.ts';
import { withDomainChanged, withPartsInDomain } from '../../../document/edits/domains.ts';
import { IconButton } from '../../components/button.tsx';
import { NumberField, SelectField, TextInput } from '../../components/field.tsx';
import { attempt } from '../../inspector/commit.ts';
import { MAX_NAME } from '../../inspector/shape.ts';
import { currentDiagram, replaceDiagram, useDocument } from '../../state/document.ts';
import { changeSheet, useSheet, useView } from '../../state/view.ts';

const INHERITED = 'none';
const MIXED = 'mixed';

export default function ClockSettings(): ReactNode {
  const domains = useDocument(({ diagram }) => diagram.domains) ?? [];
  const { selection, path } = useView();
  const selected = useSheet().parts.filter(({ id }) => selection.has(id));
  if (selected.length === 0)
    return domains.map((domain) => <DomainSettings key={domain.name} domain={domain} />);
  if (selected.every(({ kind }) => kind === 'sync'))
    return <p className="muted">It runs on the clocks of its writer and its reader.</p>;

  const [name, ...others] = new Set(selected.map(({ domain }) => domain));
  const position = domains.findIndex((domain) => domain.name === name);
  const isMixed = others.length > 0 || (name !== undefined && position < 0);
  const options = [
    ...(isMixed ? [{ value: MIXED, label: '…' }] : []),
    { value: INHERITED, label: path.length > 0 ? 'that of the instance' : 'base clock' },
    ...domains.map((domain, index) => ({ value: String(index), label: domain.name })),
  ];
  const assign = (value: string): void =>
    changeSheet('Change the clock domain', (sheet) =>
      withPartsInDomain(sheet, selection, domains[Number(value)]?.name),
    );
  return (
    <>
      <SelectField
        label="Domain"
        value={isMixed ? MIXED : position < 0 ? INHERITED : String(position)}
        options={options}
        onCommit={assign}
      />
      {!isMixed && position >= 0 && <DomainSettings domain={domains[position]} />}
    </>
  );
}

function DomainSettings({ domain }: { domain: Domain }): ReactNode {
  const change = (changed?: Domain): void =>
    attempt(() =>
      replaceDiagram('Change a clock domain', withDomainChanged(currentDiagram(), domain.name, changed)),
    );
  return (
    <fieldset className="block" aria-label={`Clock domain ${domain.name}`}>
      <div className="entry">
        <TextInput
          aria-label="Name of the domain"
          value={domain.name}
          maxLength={MAX_NAME}
          onCommit={(name) => change({ ...domain, name: name.trim() || domain.name })}
        />
        <IconButton label={`Remove ${domain.name}`} icon={X} onClick={() => change()} />
      </div>
      <NumberField
        label="Period"
        value={domain.period}
        min={1}
        max={MAX_PERIOD}
        onCommit={(period) => change({ ...domain, period, phase: domain.phase % period })}
      />
      <NumberField
        label="Phase"
        value={domain.phase}
        min={0}
        max={domain.period - 1}
        onCommit={(phase) => change({ ...domain, phase })}
      />
    </fieldset>
  );
}
