// Teaches CodeMirror the expression language: colours, completion and underlined faults.
import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, linter } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { isName, KEYWORDS } from '../../../language/tokens.ts';
import { type Fault, type Setting, suggestionsAfter } from './assistance.ts';

const MILLISECONDS_BEFORE_LINT = 250;
const WORD = /[\p{L}\p{N}\p{M}_]+/u;

function token(stream: StringStream): string | null {
  if (stream.match(/^\/\/.*/)) return 'comment';
  if (stream.match(/^\d+/)) return 'number';
  if (stream.match(/^'[^']*'?/)) return 'string';
  if (stream.sol() && stream.match(/^(type|function)(?=\s+\p{L})/u)) return 'keyword';
  if (stream.match(WORD)) return KEYWORDS.has(stream.current()) ? 'keyword' : null;
  stream.next();
  return null;
}

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--accent)' },
  { tag: [tags.number, tags.string], color: 'var(--good)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
]);

const SYNTAX = [StreamLanguage.define({ token }), syntaxHighlighting(COLOURS)];

export function expressionLanguage(
  setting: () => Setting,
  faultIn: (text: string) => Fault | undefined,
): Extension {
  return [
    SYNTAX,
    // Nothing is chosen until an arrow key or Tab says so, so that Enter commits what was typed.
    autocompletion({
      // Otherwise a quick arrow key moves the caret, and closes the list.
      interactionDelay: 0,
      override: [(context) => complete(context, setting())],
      selectOnOpen: false,
      icons: false,
    }),
    linter(({ state: { doc } }) => underline(faultIn(doc.toString()), doc.length), {
      delay: MILLISECONDS_BEFORE_LINT,
      needsRefresh: ({ transactions }) => transactions.some(({ reconfigured }) => reconfigured),
    }),
  ];
}

function complete(context: CompletionContext, setting: Setting): CompletionResult | null {
  const text = context.state.sliceDoc(0, context.pos);
  const word = new RegExp(`${WORD.source}$`, 'u').exec(text.slice(-200))?.[0] ?? '';
  const before = text.slice(0, text.length - word.length);
  if (/^\d/.test(word) || !(word || context.explicit || /[^.]\.$/.test(before))) return null;
  const options = suggestionsAfter(before, setting).map(({ name, kind }) => ({
    label: name,
    detail: kind,
    apply: kind === 'keyword' || isName(name) ? name : `'${name}'`,
    boost: { variable: 1, keyword: -1 }[kind as string],
  }));
  // A finished word needs no list.
  if (!context.explicit && options.some(({ label }) => label === word)) return null;
  return { from: before.length, options };
}

function underline(fault: Fault | undefined, length: number): Diagnostic[] {
  if (!fault) return [];
  const { from = 0, to = length } = fault.range ?? {};
  return [
    { severity: 'error', message: fault.message, from: Math.min(from, length), to: Math.min(to, length) },
  ];
}
