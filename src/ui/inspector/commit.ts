// What the inspector's fields share: making an edit that may be refused, and finding a setting's fault.
import type { Place } from '../../document/diagram.ts';
import { samePath } from '../../document/places.ts';
import { InputError } from '../../language/errors.ts';
import type { Diagnostic } from '../../netlist/diagnostics.ts';
import { toast } from '../components/toast.tsx';
import { useElaboration } from '../state/elaboration.ts';

/** A refused value leaves the diagram as it was, and says why. */
export function attempt(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    toast(error.message, 'error');
  }
}

export function isAbout({ places: [first] }: Diagnostic, place: Place): boolean {
  return first?.id === place.id && samePath(first.path, place.path);
}

/** The fault in one setting, without the words that name the part. */
export function useProblem(place: Place, setting: string): Pick<Diagnostic, 'message' | 'range'> | undefined {
  const found = useElaboration(({ diagnostics }) =>
    diagnostics.find((diagnostic) => diagnostic.setting === setting && isAbout(diagnostic, place)),
  );
  return found && { message: found.message.replace(/^.*?", [\w ]+: /, ''), range: found.range };
}

/** An integer setting is stored as a number where it is one. */
export function integerFrom(text: string): number | string {
  return /^-?\d{1,15}$/.test(text) ? Number(text) + 0 : text;
}
