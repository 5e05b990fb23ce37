// The control for one setting of a part, chosen by the setting's shape.
import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Diagram, Part, Place, Sheet } from '../../document/diagram.ts';
import { type SettingPath, settingAt, withoutEntry, withSetting } from '../../document/edits/settings.ts';
import { parseJson } from '../../formats/json.ts';
import { InputError } from '../../language/errors.ts';
import { letters } from '../../primitives/primitive.ts';
import { Button, IconButton } from '../components/button.tsx';
import { ExpressionField } from '../components/expression-input.tsx';
import { CheckField, SelectField, TextField } from '../components/field.tsx';
import { useDocument } from '../state/document.ts';
import { changeSheet } from '../state/view.ts';
import { adviceFor, labelOf } from './advice.ts';
import { attempt, integerFrom, useProblem } from './commit.ts';
import { blankOf, MAX_NAME, type Shape } from './shape.ts';

const ENTRIES_AT_ONCE = 12;

export interface SettingProps<Of extends Shape = Shape> {
  readonly part: Part;
  readonly place: Place;
  readonly path: SettingPath;
  readonly shape: Of;
  /** By default its advice's, or else its own name. */
  readonly label?: string;
  readonly placeholder?: string;
}

function changePart(id: string, change: (diagram: Diagram, sheet: Sheet, part: Part) => Sheet): void {
  attempt(() =>
    changeSheet('Change a setting', (sheet, diagram) => {
      const part = sheet.parts.find((candidate) => candidate.id === id);
      return part ? change(diagram, sheet, part) : sheet;
    }),
  );
}

export function setSetting({ part, path }: Pick<SettingProps, 'part' | 'path'>, value: unknown): void {
  changePart(part.id, (...context) => withSetting(...context, path, value));
}

function blank({ part, path, shape }: SettingProps): unknown {
  return blankOf(shape, path, (at) => adviceFor(part, at).blank);
}

export function Setting(props: SettingProps): ReactNode {
  const { part, path, shape } = props;
  const label = props.label ?? adviceFor(part, path).label ?? labelOf(String(path.at(-1)));
  if (shape.form === 'list') return <List {...props} shape={shape} label={label} />;
  if (shape.form === 'group') return <Group {...props} shape={shape} label={label} />;
  return <Single {...props} label={label} />;
}

function Single(props: SettingProps & { label: string }): ReactNode {
  const { part, place, path, shape, label } = props;
  const {
    hint,
    placeholder = props.placeholder,
    sort = 'expression',
    variables,
    ...advice
  } = adviceFor(part, path);
  const value = settingAt(part, path);
  const problem = useProblem(place, path.join('.'));
  const field = { label, hint, error: problem?.message, disabled: useDocument((state) => state.readOnly) };
  if (shape.form === 'flag')
    return <CheckField {...field} value={value === true} onCommit={(on) => setSetting(props, on)} />;

  const text = value === undefined ? '' : shape.form === 'json' ? JSON.stringify(value) : String(value);
  const onCommit = (typed: string): void =>
    attempt(() => setSetting(props, parsed(shape, label, typed.trim())));
  const options = shape.form === 'choice' ? shape.options : advice.options;
  if (options) {
    const none = shape.optional ? [{ value: '', label: placeholder ?? 'none' }] : [];
    const known = [...new Set([...options, text])].filter(Boolean);
    return <SelectField {...field} value={text} options={[...none, ...known]} onCommit={onCommit} />;
  }
  if (shape.form !== 'expression' && shape.form !== 'integer')
    return (
      <TextField
        {...field}
        value={text}
        placeholder={placeholder}
        maxLength={shape.form === 'name' ? MAX_NAME : undefined}
        onCommit={onCommit}
      />
    );
  const { error: _, ...shared } = field;
  return (
    <ExpressionField
      {...shared}
      {...{ problem, placeholder, variables, onCommit }}
      value={text}
      sort={shape.form === 'integer' ? 'integer' : sort}
    />
  );
}

/** Empty text restores the default. */
function parsed(shape: Shape, label: string, text: string): unknown {
  if (text === '' && (shape.optional || shape.preset !== undefined)) return undefined;
  if (text === '') throw new InputError(`${label} cannot be empty.`);
  if (shape.form === 'json') return parseJson(label, text);
  if (shape.form === 'integer') return integerFrom(text);
  if (shape.form !== 'number') return text;
  const [numerator, denominator = 1] = text.split('/').map(Number);
  const number = numerator / denominator;
  if (!Number.isFinite(number) || !(shape.real || Number.isInteger(number)))
    throw new InputError(`${label} must be a ${shape.real ? '' : 'whole '}number, not "${text}".`);
  return Math.max(shape.min ?? number, Math.min(shape.max ?? number, number)) + 0;
}

function Fields(props: SettingProps<Extract<Shape, { form: 'group' }>>): ReactNode {
  const { part, place, path, shape } = props;
  return Object.entries(shape.fields).map(([key, field]) => (
    <Setting key={key} part={part} place={place} path={[...path, key]} shape={field} />
  ));
}

function Group(props: SettingProps<Extract<Shape, { form: 'group' }>> & { label: string }): ReactNode {
  const { part, path, shape, label } = props;
  const present = settingAt(part, path) !== undefined;
  const toggle = (): void => setSetting(props, present ? undefined : blank(props));
  return (
    <Block
      {...props}
      open={present}
      action={
        shape.optional && (
          <IconButton
            label={`${present ? 'Remove' : 'Add'}: ${label}`}
            icon={present ? X : Plus}
            onClick={toggle}
          />
        )
      }
    >
      <div className="entry-fields">
        <Fields {...props} />
      </div>
    </Block>
  );
}

function List(props: SettingProps<Extract<Shape, { form: 'list' }>> & { label: string }): ReactNode {
  const { part, path, shape, label } = props;
  const [limit, setLimit] = useState(ENTRIES_AT_ONCE);
  const entries = (settingAt(part, path) ?? []) as unknown[];
  const entryAt = (index: number): SettingProps => ({
    part,
    place: props.place,
    path: [...path, index],
    shape: shape.entry,
  });
  const add = (): void => {
    setSetting(props, [...entries, blank(entryAt(entries.length))]);
    setLimit(Math.max(limit, entries.length + 1));
  };
  const remove = (index: number): void => {
    if (shape.optional && entries.length === 1) setSetting(props, undefined);
    else changePart(part.id, (...context) => withoutEntry(...context, path, index));
  };
  // A fork's and a switch's entries are named like the ports that they stand for.
  const titles = ['fork', 'switch'].includes(part.kind)
    ? letters(entries.length)
    : entries.map((_, index) => `${index + 1}`);
  return (
    <Block
      {...props}
      open={entries.length > 0}
      action={
        <IconButton
          label={`Add to ${label}`}
          icon={Plus}
          disabled={entries.length >= shape.max}
          onClick={add}
        />
      }
    >
      {titles.slice(0, limit).map((title, index) => (
        <div key={title} className="entry">
          {shape.entry.form === 'group' ? (
            <fieldset className="entry-fields" aria-label={`${label} ${title}`}>
              <Fields {...entryAt(index)} shape={shape.entry} />
            </fieldset>
          ) : (
            <Setting {...entryAt(index)} label={title} />
          )}
          <IconButton
            label={`Remove ${title} from ${label}`}
            icon={X}
            disabled={entries.length <= shape.min}
            onClick={() => remove(index)}
          />
        </div>
      ))}
      {entries.length > limit && (
        <Button variant="quiet" onClick={() => setLimit(limit * 4)}>
          Show more ({entries.length - limit} left)
        </Button>
      )}
    </Block>
  );
}

function Block(props: SettingProps & { open: boolean; action: ReactNode; children: ReactNode }): ReactNode {
  const { part, place, path, label, open, action, children } = props;
  const { hint } = adviceFor(part, path);
  const problem = useProblem(place, path.join('.'));
  return (
    <fieldset className="block" aria-label={label}>
      <div className="block-head">
        <span className="muted">{label}</span>
        {action}
      </div>
      {open && children}
      {problem ? (
        <p className="field-note error">{problem.message}</p>
      ) : (
        open && hint && <p className="field-note">{hint}</p>
      )}
    </fieldset>
  );
}
