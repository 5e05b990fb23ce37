// Turns a diagram into a netlist, or says what is wrong with it.

import type { Diagram } from '../document/diagram.ts';
import { InputError, LimitError } from '../language/errors.ts';
import { suggestion } from '../language/nearest.ts';
import { propagateColours } from './colours.ts';
import { type Diagnostic, DiagnosticError } from './diagnostics.ts';
import { assignDomains } from './domains.ts';
import { flatten } from './flatten.ts';
import { checkHierarchy } from './hierarchy.ts';
import {
  dataLoops,
  lanesAtMatches,
  rendezvousRegions,
  rendezvousWarning,
  withholdingLoops,
} from './loops.ts';
import { globalScope, type Parameters } from './names.ts';
import type { Channel, Netlist } from './netlist.ts';
import { watchedChannels } from './watching.ts';

export interface Elaboration {
  /** Present when the diagnostics are warnings at most. */
  readonly netlist?: Netlist;
  readonly diagnostics: readonly Diagnostic[];
}

export function elaborate(diagram: Diagram, parameters: Parameters = {}): Elaboration {
  const names = globalScope(diagram, parameters);
  const early = [...names.diagnostics, ...checkHierarchy(diagram)];
  if (early.length > 0) return { diagnostics: early };

  const { wiring, diagnostics } = flatten(diagram, names.scope);
  const clocks = assignDomains(wiring, diagram.domains ?? []);
  const errors = [...diagnostics, ...dataLoops(wiring), ...lanesAtMatches(wiring), ...clocks.diagnostics];
  if (errors.length > 0) return { diagnostics: errors };

  try {
    const { parts, colours, palette } = propagateColours(wiring);
    const watched = watchedChannels(wiring);
    const channels = wiring.channels.map((channel, k) => ({
      ...channel,
      colours: colours[k],
      watched: watched[k],
      domain: clocks.domains[k],
    }));
    const rendezvous = rendezvousRegions(wiring);
    const refused = rendezvous.flatMap((region) => withholdingLoops(wiring, region));
    if (refused.length > 0) return { diagnostics: refused };
    const warnings = rendezvous.map((region) => rendezvousWarning(wiring, region));
    return { netlist: { parts, channels, palette, rendezvous }, diagnostics: warnings };
  } catch (error) {
    if (error instanceof DiagnosticError) return { diagnostics: [error.diagnostic] };
    throw error;
  }
}

/** The netlist, for callers that can only report the first problem. */
export function netlistOf(diagram: Diagram, parameters: Parameters = {}): Netlist {
  return netlistIn(elaborate(diagram, parameters));
}

export function netlistIn({ netlist, diagnostics }: Elaboration): Netlist {
  if (netlist) return netlist;
  const [{ severity, message }, ...rest] = diagnostics;
  const more = rest.length > 0 ? ` (And ${rest.length} more.)` : '';
  throw severity === 'limit' ? new LimitError(message) : new InputError(message + more);
}

export function channelNamed({ channels }: Netlist, name: string): Channel {
  const found =
    channels.find((channel) => channel.name === name) ??
    channels.find(({ aliases }) => aliases.includes(name));
  if (found) return found;
  throw new InputError(
    `There is no channel "${name}".${suggestion(
      name,
      channels.map((channel) => channel.name),
    )}`,
  );
}
