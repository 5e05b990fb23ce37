// The commands that check the diagram.
import { ShieldCheck } from 'lucide-react';
import { elaborated } from '../state/elaboration.ts';
import { showTab } from '../state/layout.ts';
import { prefer, usePreferences } from '../state/preferences.ts';
import { replayTrace } from '../state/replay.ts';
import { checking, currentReport, runCheck } from '../state/verdict.ts';
import type { Command } from './command.ts';

async function checkAndShow(): Promise<void> {
  const { outline } = await elaborated();
  showTab(outline ? 'verdict' : 'problems');
  const report = outline && (await runCheck());
  if (report?.verdict === 'deadlock') await replayTrace(report.trace, { title: 'Deadlock', ofVerdict: true });
}

function timeLimit([title, timeout]: [string, number]): Command {
  return {
    id: `timeout-${timeout}`,
    title,
    menu: 'Analyse',
    submenu: 'Time for a check',
    group: -1,
    checked: () => usePreferences.getState().timeout === timeout,
    run: () => prefer({ timeout }),
  };
}

export const CHECK_COMMANDS: readonly Command[] = [
  {
    id: 'check',
    title: 'Check for deadlock',
    icon: ShieldCheck,
    menu: 'Analyse',
    group: -1,
    keys: ['Mod+Enter'],
    global: true,
    run: checkAndShow,
  },
  {
    id: 'cancel-check',
    title: 'Cancel the check',
    menu: 'Analyse',
    group: -1,
    enabled: () => checking.store.getState().status === 'running',
    run: checking.cancel,
  },
  {
    id: 'replay-deadlock',
    title: 'Replay the deadlock',
    menu: 'Analyse',
    group: -1,
    enabled: () => currentReport()?.verdict === 'deadlock',
    run(): unknown {
      const report = currentReport();
      return (
        report?.verdict === 'deadlock' &&
        replayTrace(report.trace, { title: 'Deadlock', cycle: 0, playing: true, ofVerdict: true })
      );
    },
  },
  {
    id: 'check-as-you-draw',
    title: 'Check as you draw',
    menu: 'Analyse',
    group: -1,
    checked: () => usePreferences.getState().checkAsYouDraw,
    run: () => prefer({ checkAsYouDraw: !usePreferences.getState().checkAsYouDraw }),
  },
  ...Object.entries({ '10 seconds': 10, '1 minute': 60, '10 minutes': 600, '1 hour': 3600 }).map(timeLimit),
];
