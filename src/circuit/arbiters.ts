// Circuits that grant one of several requests.
import type { ChoiceLabel, CircuitBuilder } from './builder.ts';
import { FALSE, type Signal, TRUE } from './circuit.ts';

export function first(c: CircuitBuilder, requests: readonly Signal[]): Signal[] {
  let earlier = FALSE;
  return requests.map((request) => {
    const grant = c.and(request, c.not(earlier));
    earlier = c.or(earlier, request);
    return grant;
  });
}

/** The first request from position `start` on, wrapping round. */
export function firstFrom(c: CircuitBuilder, start: Signal, requests: readonly Signal[]): Signal[] {
  const ahead = requests.map((request, k) => c.and(request, c.not(c.less(c.constant(k), start))));
  const grants = first(c, [...ahead, ...requests]);
  return requests.map((_, k) => c.or(grants[k], grants[k + requests.length]));
}

/** Any one request, as a free choice. */
export function pick(c: CircuitBuilder, label: ChoiceLabel, requests: readonly Signal[]): Signal[] {
  return firstFrom(c, c.choice(label, requests.length, TRUE, requests), requests);
}
