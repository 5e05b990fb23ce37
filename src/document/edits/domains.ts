// Edits of a diagram's clock domains.
import { InputError } from '../../language/errors.ts';
import type { Diagram, Domain, Part, Sheet } from '../diagram.ts';
import type { Ids } from './items.ts';
import { Namer } from './names.ts';

/** A domain that is slower than the base clock, so that it shows at once in a run. */
export function freshDomain({ domains = [] }: Diagram): Domain {
  return { name: new Namer(domains.map(({ name }) => name)).claim('clock'), period: 2, phase: 0 };
}

/** Without a name, the parts return to the clock of their surroundings. */
export function withPartsInDomain(sheet: Sheet, ids: Ids, name?: string): Sheet {
  return { ...sheet, parts: sheet.parts.map((part) => (ids.has(part.id) ? inDomain(part, name) : part)) };
}

/** Changes a domain, or without `changed` removes it. Its parts follow. */
export function withDomainChanged(diagram: Diagram, name: string, changed?: Domain): Diagram {
  const { domains = [], ...rest } = diagram;
  if (changed && changed.name !== name && domains.some((other) => other.name === changed.name)) {
    throw new InputError(`There is already a clock domain "${changed.name}".`);
  }
  const kept = domains.flatMap((domain) => (domain.name === name ? (changed ?? []) : domain));
  const sheets = diagram.sheets.map((sheet) => ({
    ...sheet,
    parts: sheet.parts.map((part) => (part.domain === name ? inDomain(part, changed?.name) : part)),
  }));
  return { ...rest, ...(kept.length > 0 && { domains: kept }), sheets };
}

function inDomain({ domain: _, ...part }: Part, domain: string | undefined): Part {
  return domain === undefined ? part : { ...part, domain };
}
