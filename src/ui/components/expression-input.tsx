// The control for an expression: a feature's code editor where there is one, else a plain text field.
import { type ReactNode, Suspense } from 'react';
import type { TextRange } from '../../language/errors.ts';
import { features } from '../registry.ts';
import { Field, TextInput } from './field.tsx';

export interface ExpressionInputProps {
  readonly id?: string;
  /** Its accessible name. */
  readonly label: string;
  readonly value: string;
  readonly sort: 'expression' | 'condition' | 'integer' | 'type' | 'definition';
  /** The names that it may use beside the diagram's own, such as `p`. */
  readonly variables?: readonly string[];
  /** What elaboration found wrong with `value`. `ExpressionField` shows the message. */
  readonly problem?: { readonly message: string; readonly range?: TextRange };
  readonly placeholder?: string;
  readonly multiline?: boolean;
  readonly disabled?: boolean;
  /** Called on Enter and on leaving the control, if the text has changed. */
  onCommit(value: string): void;
}

export function PlainExpressionInput(props: ExpressionInputProps): ReactNode {
  const { label, problem, sort: _, variables: __, ...input } = props;
  return <TextInput className="code" aria-label={label} aria-invalid={!!problem} {...input} />;
}

export function ExpressionInput(props: ExpressionInputProps): ReactNode {
  const Replacement = features().find((feature) => feature.ExpressionInput)?.ExpressionInput;
  const plain = <PlainExpressionInput {...props} />;
  if (!Replacement) return plain;
  return (
    <Suspense fallback={plain}>
      <Replacement {...props} />
    </Suspense>
  );
}

export function ExpressionField({ hint, ...input }: ExpressionInputProps & { hint?: string }): ReactNode {
  return (
    <Field label={input.label} hint={hint} error={input.problem?.message}>
      {(id) => <ExpressionInput id={id} {...input} />}
    </Field>
  );
}
