// The field for an expression, with the fault in what is being typed shown below it.
import './code.css';
import { type ReactNode, useLayoutEffect, useReducer, useRef, useState } from 'react';
import type { ExpressionInputProps } from '../../components/expression-input.tsx';
import { CodeEditor } from './editor.ts';

export default function CodeInput(given: ExpressionInputProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<CodeEditor>(undefined);
  const [fault, setFault] = useState<string>();
  // A value that is refused changes nothing, yet the field must go back to the diagram's.
  const [, render] = useReducer((count: number) => count + 1, 0);
  const onCommit = (text: string): void => {
    given.onCommit(text);
    render();
  };
  useLayoutEffect(() => {
    const props = { ...given, onCommit };
    if (editor.current) editor.current.update(props);
    else editor.current = new CodeEditor(host.current as HTMLElement, props, setFault);
  });
  useLayoutEffect(
    () => () => {
      editor.current?.destroy();
      editor.current = undefined;
    },
    [],
  );
  return (
    <div className="code-input">
      <div ref={host} className="code" />
      <p className="code-fault" aria-live="polite">
        {fault}
      </p>
    </div>
  );
}
