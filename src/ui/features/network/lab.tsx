// The lab's page: the network's settings, its picture, and what the checks find.
import './lab.css';
import { lazy, type ReactNode, Suspense, useEffect } from 'react';
import { networkLink } from '../../../formats/network/file.ts';
import { Findings } from './findings.tsx';
import { FurtherChecks } from './further-checks.tsx';
import { setAddress } from './receiving.ts';
import { RoutingEditor } from './routing-editor.tsx';
import { Settings } from './settings.tsx';
import { Stage } from './stage.tsx';
import { checking, checkLab, documentOf, useLab } from './state.ts';

const Lesson = lazy(() => import('../lessons/panel.tsx'));

export default function Lab(): ReactNode {
  const state = useLab();
  const { network, assigned } = state;
  useEffect(() => {
    if (network) checkLab();
    return checking.cancel;
  }, [network]);
  // The address follows the network, so that a reload comes back to it.
  useEffect(() => {
    if (state.assigned) return;
    const link = networkLink(location.href, documentOf(state));
    setAddress(link);
    return () => {
      if (location.href === link) setAddress();
    };
  }, [state]);

  return (
    <div className="lab">
      <aside className="lab-side" aria-label={assigned ? 'Lessons' : 'Network'}>
        {assigned ? (
          <div className="side-panel-body">
            <Suspense>
              <Lesson />
            </Suspense>
          </div>
        ) : (
          <>
            <Settings />
            <FurtherChecks />
          </>
        )}
      </aside>
      <Stage />
      <aside className="lab-side lab-routing" aria-label="Routing">
        <Findings />
        <RoutingEditor />
      </aside>
    </div>
  );
}
