// Gives each channel its clock domain, and refuses a crossing that has no sync.
import type { Domain } from '../document/diagram.ts';
import { suggestion } from '../language/nearest.ts';
import type { SyncStyle } from '../primitives/primitive.ts';
import { type Diagnostic, problem } from './diagnostics.ts';
import type { FlatPart, Wiring } from './netlist.ts';

/** The domain of every part that names none. */
const BASE_DOMAIN: Domain = { name: 'base', period: 1, phase: 0 };

export function crossingOf({ behaviour }: FlatPart): SyncStyle | undefined {
  return behaviour.role === 'queue' ? behaviour.crossing : undefined;
}

/** A channel on whose clock the part runs, or -1 for a sync or a part without ports. */
export function clockChannelOf(part: FlatPart): number {
  return crossingOf(part) ? -1 : (part.inputs[0] ?? part.outputs[0] ?? -1);
}

/** `domains` is indexed by channel. */
export function assignDomains(
  { parts, channels }: Wiring,
  declared: readonly Domain[],
): { domains: Domain[]; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const byName = new Map<string | undefined, Domain>([[undefined, BASE_DOMAIN]]);
  for (const domain of declared) {
    if (byName.has(domain.name))
      diagnostics.push({
        severity: 'error',
        message: `There are two clock domains named "${domain.name}".`,
        places: [],
      });
    byName.set(domain.name, domain);
  }
  for (const part of parts) {
    if (byName.has(part.domain)) continue;
    const advice = suggestion(
      part.domain ?? '',
      declared.map(({ name }) => name),
    );
    diagnostics.push(problem(part, `there is no clock domain "${part.domain}".${advice}`));
  }
  if (diagnostics.length > 0) return { domains: [], diagnostics };

  const domainOf = (part: FlatPart): Domain => byName.get(part.domain) ?? BASE_DOMAIN;
  const domains = channels.map(({ name, from, to, wires }) => {
    const [writer, reader] = [parts[from.part], parts[to.part]];
    const [before, after] = [domainOf(writer), domainOf(reader)];
    if (before !== after && !crossingOf(writer) && !crossingOf(reader)) {
      const message = `Wire "${name}" crosses from clock domain "${before.name}" to "${after.name}". Put a sync on it.`;
      diagnostics.push({ severity: 'error', message, places: wires });
    }
    return crossingOf(writer) && !crossingOf(reader) ? after : before;
  });
  for (const part of parts) {
    if (crossingOf(part) !== 'mesochronous') continue;
    const [before, after] = [domains[part.inputs[0]].period, domains[part.outputs[0]].period];
    if (before !== after)
      diagnostics.push(problem(part, `a mesochronous sync needs equal periods, not ${before} and ${after}.`));
  }
  return { domains, diagnostics };
}
