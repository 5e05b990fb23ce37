// Installs the service worker, and says when a new release has replaced the one that is running.
import { toast } from '../../components/toast.tsx';
import type { Feature } from '../../feature.ts';
import { EMBEDDED } from '../embed/embedded.ts';

async function register(workers: ServiceWorkerContainer): Promise<void> {
  const frugal = (navigator as { connection?: { saveData?: boolean } }).connection?.saveData === true;
  const greet = (): void => workers.controller?.postMessage({ script: import.meta.url, frugal });
  const known = workers.controller;
  workers.addEventListener('controllerchange', greet);
  workers.onmessage = () => {
    // An older worker does not know a newer page either, but it is about to be replaced.
    if (workers.controller === known) return;
    toast('There is a new release of Garland.', 'info', { title: 'Reload', run: () => location.reload() });
  };
  await workers.register('sw.js');
  greet();
}

const offline: Feature = {
  start(): void {
    if (import.meta.env.DEV || EMBEDDED) return;
    // Where service workers are missing or forbidden, the site simply needs the network.
    const install = (): Promise<void> => register(navigator.serviceWorker).catch(() => {});
    if (document.readyState === 'complete') void install();
    else addEventListener('load', install);
  },
};

export default offline;
