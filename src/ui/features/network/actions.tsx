// Takes the network in and out of the lab: files, links, SVG, and the way down to a diagram.
import { FolderOpen, ImageDown, Link, Save, Undo2, Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { pool } from '../../../../workers/browser-pool.ts';
import type fabricTask from '../../../../workers/tasks/network-fabric.ts';
import type { Diagram } from '../../../document/diagram.ts';
import type { NetworkPicture } from '../../../drawing/network/marks.ts';
import { NETWORK_EXTENSION, writeNetwork } from '../../../formats/network/file.ts';
import { writeNetworkSvg } from '../../../formats/network/svg.ts';
import { titleOf } from '../../../routing/built-in.ts';
import { runCommand } from '../../commands/table.ts';
import { Button, IconButton } from '../../components/button.tsx';
import { toast } from '../../components/toast.tsx';
import { download, fileName } from '../../download.ts';
import { openDiagram } from '../../state/document.ts';
import { showDialog, showView } from '../../state/layout.ts';
import { useTask } from '../../state/task.ts';
import { createLabTask, documentOf, undoChange, useLab } from './state.ts';

const building = createLabTask<Diagram>();

export function saveNetwork(): void {
  const network = documentOf(useLab.getState());
  download(fileName(titleOf(network), NETWORK_EXTENSION), writeNetwork(network));
}

async function openAsDiagram(): Promise<void> {
  const { network } = useLab.getState();
  const diagram = await building.start((options) =>
    pool.run<typeof fabricTask>('network-fabric', network, options),
  );
  const state = building.store.getState();
  if (state.status === 'failed') toast(state.message, 'error');
  if (!diagram) return;
  openDiagram(diagram, 'network');
  showView(undefined);
}

export function Actions({ picture }: { picture?: () => NetworkPicture }): ReactNode {
  const { network, past } = useLab();
  const isBuilding = useTask(building).status === 'running';
  const exportSvg = (): void =>
    picture && download(fileName(titleOf(network), '.svg'), writeNetworkSvg(picture()));
  return (
    <div className="lab-actions">
      <IconButton label="Undo" icon={Undo2} disabled={past.length === 0} onClick={undoChange} />
      <IconButton label="Open…" icon={FolderOpen} onClick={() => runCommand('open')} />
      <IconButton label="Save the network" icon={Save} onClick={saveNetwork} />
      <IconButton label="Export as SVG" icon={ImageDown} disabled={!picture} onClick={exportSvg} />
      <IconButton label="Share a link…" icon={Link} onClick={() => showDialog('share-network')} />
      <Button
        icon={Workflow}
        disabled={network.switching !== 'packet' || isBuilding}
        title="Opens a packet-switched network as an xMAS diagram"
        onClick={openAsDiagram}
      >
        As a diagram
      </Button>
    </div>
  );
}
