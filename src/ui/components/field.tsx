// Labelled form fields. Text is committed on Enter or on leaving the field, and Escape takes it back.
import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useState } from 'react';

export interface FieldProps {
  readonly label: string;
  readonly hint?: string;
  readonly error?: string;
  readonly disabled?: boolean;
}

/** A label, a control that takes the given id, and a line of help or of error. */
export function Field({
  label,
  hint,
  error,
  children,
}: FieldProps & { children: (id: string) => ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children(id)}
      {error ? <p className="field-note error">{error}</p> : hint && <p className="field-note">{hint}</p>}
    </div>
  );
}

export interface TextInputProps
  extends Pick<
    ComponentProps<'input'>,
    | 'id'
    | 'className'
    | 'placeholder'
    | 'disabled'
    | 'maxLength'
    | 'inputMode'
    | 'aria-label'
    | 'aria-invalid'
  > {
  readonly value: string;
  readonly multiline?: boolean;
  onCommit(value: string): void;
}

export function TextInput({ value, multiline, onCommit, ...rest }: TextInputProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    setDraft(undefined);
    if (draft !== undefined && draft !== value) onCommit(draft);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && !multiline && !event.nativeEvent.isComposing) commit();
    if (event.key !== 'Escape' || draft === undefined) return;
    event.preventDefault();
    setDraft(undefined);
  };
  const Tag = multiline ? 'textarea' : 'input';
  return (
    <Tag
      {...rest}
      value={draft ?? value}
      spellCheck={false}
      autoComplete="off"
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={onKeyDown}
    />
  );
}

export function TextField({ label, hint, error, ...input }: FieldProps & TextInputProps): ReactNode {
  return (
    <Field {...{ label, hint, error }}>
      {(id) => <TextInput id={id} aria-invalid={!!error} {...input} />}
    </Field>
  );
}

export interface NumberFieldProps extends FieldProps {
  readonly value: number;
  readonly min?: number;
  readonly max?: number;
  /** Allows fractions. */
  readonly real?: boolean;
  onCommit(value: number): void;
}

/** Brings a number into its range, and ignores what is not a number. */
export function NumberField(props: NumberFieldProps): ReactNode {
  const {
    value,
    min = Number.MIN_SAFE_INTEGER,
    max = Number.MAX_SAFE_INTEGER,
    real,
    onCommit,
    ...field
  } = props;
  const commit = (text: string): void => {
    const number = text.trim() === '' ? Number.NaN : Number(text);
    if (!Number.isNaN(number)) onCommit(Math.max(min, Math.min(max, real ? number : Math.round(number))));
  };
  return <TextField {...field} inputMode="decimal" value={String(value)} onCommit={commit} />;
}

export interface SelectFieldProps<Value extends string> extends FieldProps {
  readonly value: Value;
  readonly options: readonly (Value | { readonly value: Value; readonly label: string })[];
  onCommit(value: Value): void;
}

export function SelectField<Value extends string>(props: SelectFieldProps<Value>): ReactNode {
  const { value, options, onCommit, disabled, ...field } = props;
  const listed = options.map((option) =>
    typeof option === 'string' ? { value: option, label: option } : option,
  );
  return (
    <Field {...field}>
      {(id) => (
        <select
          id={id}
          value={value}
          disabled={disabled}
          onChange={(event) => onCommit(event.target.value as Value)}
        >
          {listed.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckField(
  props: FieldProps & { value: boolean; onCommit(value: boolean): void },
): ReactNode {
  const { value, onCommit, disabled, ...field } = props;
  return (
    <Field {...field}>
      {(id) => (
        <input
          id={id}
          type="checkbox"
          checked={value}
          disabled={disabled}
          onChange={(event) => onCommit(event.target.checked)}
        />
      )}
    </Field>
  );
}
