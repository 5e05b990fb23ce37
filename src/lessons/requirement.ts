// How an answer fares against a task's requirements.

export type Status = 'met' | 'failed' | 'unknown';

export interface Finding {
  readonly status: Status;
  readonly detail?: string;
}

/** A requirement is unknown until it has been judged. */
export interface Grade {
  readonly result: 'pass' | 'fail' | 'unknown';
  readonly requirements: readonly (Finding & { readonly claim: string })[];
}

export const MET: Finding = { status: 'met' };

export function failed(detail: string): Finding {
  return { status: 'failed', detail };
}

export function gradeOf(claims: readonly string[], findings: readonly Finding[]): Grade {
  const requirements = claims.map((claim, k) => ({ claim, ...(findings[k] ?? { status: 'unknown' }) }));
  const has = (wanted: Status): boolean => requirements.some(({ status }) => status === wanted);
  return { result: has('failed') ? 'fail' : has('unknown') ? 'unknown' : 'pass', requirements };
}
