// The verdict in a word, always in view.
import './verdict.css';
import {
  CircleAlert,
  CircleCheck,
  CircleDashed,
  CircleHelp,
  LoaderCircle,
  type LucideIcon,
  OctagonX,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { CheckReport } from '../../deadlock/verdict.ts';
import { type ElaborationState, useElaboration } from '../state/elaboration.ts';
import { showTab } from '../state/layout.ts';
import { type TaskState, useTask } from '../state/task.ts';
import { checking } from '../state/verdict.ts';

interface Summary {
  readonly text: string;
  readonly tone: 'none' | 'busy' | 'good' | 'bad' | 'doubt';
  readonly icon: LucideIcon;
  readonly tab?: string;
}

export function VerdictBadge(): ReactNode {
  const { text, tone, icon: Icon, tab = 'verdict' } = summarise(useTask(checking), useElaboration());
  return (
    <div role="status" aria-label="Verdict" className={`verdict-badge ${tone}`}>
      <button type="button" onClick={() => showTab(tab)}>
        <Icon size={15} aria-hidden />
        {text}
      </button>
    </div>
  );
}

function summarise(check: TaskState<CheckReport, CheckReport>, { diagnostics }: ElaborationState): Summary {
  if (check.status === 'running') {
    const text = check.partial ? `${summariseReport(check.partial).text}, checking…` : 'Checking…';
    return { text, tone: 'busy', icon: LoaderCircle };
  }
  if (check.status === 'done') return summariseReport(check.output);
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  if (errors > 0)
    return {
      text: errors === 1 ? '1 problem' : `${errors} problems`,
      tone: 'doubt',
      icon: CircleAlert,
      tab: 'problems',
    };
  if (check.status === 'failed') return { text: 'Check failed', tone: 'doubt', icon: CircleAlert };
  return {
    text: check.status === 'cancelled' ? 'Cancelled' : 'Not checked',
    tone: 'none',
    icon: CircleDashed,
  };
}

export function summariseReport({ verdict, assertions, starvation }: CheckReport): Summary {
  if (verdict === 'deadlock') return { text: 'Deadlock', tone: 'bad', icon: OctagonX };
  const word = verdict === 'unknown' ? 'Unknown' : 'Deadlock-free';
  const has = (wanted: string): boolean => assertions.some(({ status }) => status === wanted);
  if (has('violated')) return { text: `${word}, assertion fails`, tone: 'bad', icon: CircleAlert };
  if (starvation.status === 'found') return { text: `${word}, can starve`, tone: 'doubt', icon: CircleAlert };
  if (verdict === 'unknown') return { text: word, tone: 'doubt', icon: CircleHelp };
  if (has('unknown')) return { text: `${word}, assertion open`, tone: 'doubt', icon: CircleHelp };
  return { text: word, tone: 'good', icon: CircleCheck };
}
