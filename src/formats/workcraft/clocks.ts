// Workcraft's clock domains, which are numbers with relative frequencies, as domains with periods.
import { type Domain, MAX_PERIOD } from '../../document/diagram.ts';
import { InputError } from '../../language/errors.ts';
import { about } from '../drawn-network.ts';
import { type Component, whole } from './components.ts';

export function domainNameOf(component: Component): string | undefined {
  const group = component.kind === 'Sync' ? 0 : whole(component, 'gr', 0);
  return group > 0 ? `clock${group}` : undefined;
}

/** Only sources and queues record their domain's frequency. One tick is the largest time that divides every period. */
export function domainsOf(components: readonly Component[]): Domain[] {
  const frequencies = new Map<string, number>();
  for (const component of components) {
    about(component.name, () => {
      const name = domainNameOf(component);
      if (name) frequencies.set(name, Math.max(frequencies.get(name) ?? 1, whole(component, 'gp', 1)));
    });
  }
  const all = [...frequencies.values()];
  for (let ticks = Math.max(1, ...all); ticks <= MAX_PERIOD; ticks++) {
    if (all.some((frequency) => ticks % frequency !== 0)) continue;
    return [...frequencies]
      .map(([name, frequency]) => ({ name, period: ticks / frequency, phase: 0 }))
      .sort((a, b) => a.name.localeCompare(b.name));
  }
  throw new InputError(`gp: the clock frequencies have no common multiple up to ${MAX_PERIOD}.`);
}
