// One CodeMirror view that behaves like a form field: Enter and leaving commit, and Escape takes back.
import {
  acceptCompletion,
  closeCompletion,
  moveCompletionSelection,
  selectedCompletion,
} from '@codemirror/autocomplete';
import {
  history,
  historyKeymap,
  insertNewlineAndIndent,
  selectAll,
  standardKeymap,
} from '@codemirror/commands';
import { Compartment, EditorState, type Extension, Transaction } from '@codemirror/state';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import type { ExpressionInputProps } from '../../components/expression-input.tsx';
import { currentDiagram } from '../../state/document.ts';
import { currentSheet } from '../../state/view.ts';
import { type Fault, faultIn, type Setting } from './assistance.ts';
import { expressionLanguage } from './language.ts';

export class CodeEditor {
  private readonly view: EditorView;
  private readonly attributes = new Compartment();
  /** Whether the text has been typed in since it was last committed or taken back. */
  private dirty = false;
  /** Stays set while it is the whole window that has lost the focus. */
  private entered = false;

  /** `onFault` is told what is wrong with text that has not been committed. */
  constructor(
    parent: HTMLElement,
    private props: ExpressionInputProps,
    private readonly onFault: (message: string | undefined) => void,
  ) {
    const extensions = [
      history(),
      this.keys(),
      expressionLanguage(
        () => this.setting,
        (text) => this.lint(text),
      ),
      EditorView.lineWrapping,
      EditorView.domEventHandlers({ focus: () => this.arrive(), blur: () => this.leave() }),
      EditorView.updateListener.of(({ transactions }) => {
        this.dirty ||= transactions.some((one) => one.docChanged && !one.annotation(Transaction.remote));
      }),
      this.attributes.of(attributesOf(props)),
    ];
    this.view = new EditorView({ parent, doc: props.value, extensions });
  }

  update(props: ExpressionInputProps): void {
    const before = this.props;
    this.props = props;
    if (props.value !== before.value || !this.dirty) this.show(props.value);
    if (appearanceOf(props) !== appearanceOf(before)) {
      this.view.dispatch({ effects: this.attributes.reconfigure(attributesOf(props)) });
    }
  }

  /** A click on the canvas can take the field away before it has lost the focus. */
  destroy(): void {
    this.commit();
    this.view.destroy();
  }

  private get setting(): Setting {
    return { ...this.props, diagram: currentDiagram(), sheet: currentSheet() };
  }

  private lint(text: string): Fault | undefined {
    const fault = this.dirty ? faultIn(text, this.setting) : this.props.problem;
    this.onFault(this.dirty ? fault?.message : undefined);
    return fault;
  }

  /** Like a plain field, it selects its text. A click then places the caret as usual. */
  private arrive(): void {
    if (!this.entered) selectAll(this.view);
    this.entered = true;
  }

  private leave(): void {
    this.entered = document.activeElement === this.view.contentDOM;
    // CodeMirror closes a list that is open, but not one that is about to open.
    closeCompletion(this.view);
    this.commit();
  }

  private commit(): void {
    const text = this.view.state.doc.toString();
    const changed = this.dirty && text !== this.props.value;
    this.dirty = false;
    this.onFault(undefined);
    if (changed) this.props.onCommit(text);
  }

  private show(text: string): void {
    const { doc } = this.view.state;
    this.dirty = false;
    if (text === doc.toString()) return;
    const annotations = [Transaction.remote.of(true), Transaction.addToHistory.of(false)];
    this.view.dispatch({ changes: { from: 0, to: doc.length, insert: text }, annotations });
  }

  private keys(): Extension {
    const enter = (): boolean => {
      // Otherwise the next Escape would close the list, rather than leave the field.
      closeCompletion(this.view);
      this.commit();
      return true;
    };
    const takeBack = (): boolean => {
      const { dirty } = this;
      this.show(this.props.value);
      return dirty;
    };
    return keymap.of([
      {
        key: 'Enter',
        run: enter,
        shift: (view) => (this.props.multiline ? insertNewlineAndIndent(view) : enter()),
      },
      { key: 'Escape', run: takeBack },
      {
        key: 'Tab',
        run: (view) =>
          (!!selectedCompletion(view.state) || moveCompletionSelection(true)(view)) && acceptCompletion(view),
      },
      ...historyKeymap,
      ...standardKeymap,
    ]);
  }
}

function appearanceOf({ id, label, placeholder, disabled, problem }: ExpressionInputProps): string {
  return JSON.stringify([id, label, placeholder, disabled, problem?.message]);
}

function attributesOf({ id, label, disabled = false, problem, ...props }: ExpressionInputProps): Extension {
  return [
    EditorState.readOnly.of(disabled),
    EditorView.editable.of(!disabled),
    EditorView.contentAttributes.of({
      ...(id && { id }),
      'aria-label': label,
      'aria-invalid': String(!!problem),
      'aria-disabled': String(disabled),
      'aria-multiline': String(!!props.multiline),
    }),
    props.placeholder ? placeholder(props.placeholder) : [],
  ];
}
