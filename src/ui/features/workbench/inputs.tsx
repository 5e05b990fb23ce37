// The controls that the workbench's forms share: lists of phrases, and the choice of another block or design.
import { FolderOpen, Plus, X } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { type Diagram, nameOf } from '../../../document/diagram.ts';
import { messageOf } from '../../../language/errors.ts';
import { type Block, type BlockRef, blocksOf, findBlock } from '../../../machines/blocks.ts';
import { Button, IconButton } from '../../components/button.tsx';
import { toast } from '../../components/toast.tsx';
import { useDocument } from '../../state/document.ts';
import { pickFiles } from '../files/choosing.ts';
import { read } from '../files/opening.ts';
import type { Partner } from './settings.ts';

const MOST_SUGGESTIONS = 2000;

interface PhrasesProps {
  readonly label: string;
  readonly phrases: readonly string[];
  /** What it means to have none. */
  readonly none: string;
  readonly placeholder: string;
  readonly suggestions?: readonly string[];
  /** Shown above the field, such as the choice of a template. */
  readonly children?: ReactNode;
  /** Makes a phrase of what was typed. */
  complete?(text: string): string;
  onChange(phrases: readonly string[]): void;
}

export function Phrases({
  label,
  phrases,
  none,
  placeholder,
  suggestions = [],
  children,
  complete,
  onChange,
}: PhrasesProps): ReactNode {
  const [text, setText] = useState('');
  const list = useId();
  const add = (): void => {
    if (text.trim() === '') return;
    onChange([...new Set([...phrases, complete?.(text.trim()) ?? text.trim()])]);
    setText('');
  };
  return (
    <fieldset className="workbench-group">
      <legend>{label}</legend>
      {phrases.length === 0 && <p className="muted">{none}</p>}
      {phrases.map((phrase) => (
        <div key={phrase} className="workbench-phrase">
          <span>{phrase}</span>
          <IconButton
            label={`Remove ${phrase}`}
            icon={X}
            onClick={() => onChange(phrases.filter((other) => other !== phrase))}
          />
        </div>
      ))}
      {children}
      <div className="workbench-line">
        <input
          aria-label={`New entry of ${label}`}
          {...{ list, placeholder }}
          value={text}
          spellCheck={false}
          onChange={(event) => setText(event.target.value)}
          onKeyDown={(event) => event.key === 'Enter' && add()}
        />
        <Button icon={Plus} disabled={text.trim() === ''} onClick={add}>
          Add
        </Button>
      </div>
      <datalist id={list}>
        {suggestions.slice(0, MOST_SUGGESTIONS).map((suggestion) => (
          <option key={suggestion} value={suggestion} />
        ))}
      </datalist>
    </fieldset>
  );
}

export function FileButton({ label, onOpen }: { label: string; onOpen(diagram: Diagram): void }): ReactNode {
  const open = async (): Promise<void> => {
    const bundle = await pickFiles('files');
    const arrival = bundle.size > 0 && (await read({ bundle }));
    if (arrival) onOpen(arrival.diagram);
  };
  return (
    <Button
      icon={FolderOpen}
      aria-label={`${label} from a file`}
      onClick={() => open().catch((error) => toast(messageOf(error), 'error'))}
    >
      File…
    </Button>
  );
}

export const keyOf = ({ sheet, id }: BlockRef): string => JSON.stringify([sheet, id]);

interface PartnerProps {
  readonly label: string;
  readonly hint?: string;
  readonly partner?: Partner;
  readonly beside: BlockRef;
  accepts(block: Block): boolean;
  onChange(partner: Partner | undefined): void;
}

export function PartnerField({ label, hint, partner, beside, accepts, onChange }: PartnerProps): ReactNode {
  const diagram = useDocument((state) => state.diagram);
  const offered = blocksOf(diagram).filter(
    ({ ref, block }) => keyOf(ref) !== keyOf(beside) && accepts(block),
  );
  const choose = (key: string): void => {
    const chosen = offered.find(({ ref }) => keyOf(ref) === key);
    onChange(chosen && { ref: chosen.ref });
  };
  return (
    <fieldset className="workbench-group">
      <legend>{label}</legend>
      <div className="workbench-line">
        <select
          aria-label={label}
          value={!partner ? '' : 'ref' in partner ? keyOf(partner.ref) : 'file'}
          onChange={(event) => choose(event.target.value)}
        >
          <option value="">none</option>
          {partner && 'block' in partner && (
            <option value="file">{`${nameOf(partner.block)}, from a file`}</option>
          )}
          {offered.map(({ ref, block }) => (
            <option key={keyOf(ref)} value={keyOf(ref)}>
              {nameOf(block)}
            </option>
          ))}
        </select>
        <FileButton label={label} onOpen={(opened) => onChange({ block: findBlock(opened).block })} />
      </div>
      {hint && <p className="field-note">{hint}</p>}
    </fieldset>
  );
}
