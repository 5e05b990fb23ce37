// The plain-language forms that a goal can take.

export interface Template {
  /** The text before and after its one blank. */
  readonly before: string;
  readonly after: string;
  readonly blank: 'queue' | 'channel' | 'condition';
}

/** The first that fits a text is the one meant. */
export const TEMPLATES = {
  overflow: { before: 'never overflow ', after: '', blank: 'queue' },
  block: { before: 'never block ', after: '', blank: 'channel' },
  persist: { before: 'never withdraw an offer on ', after: '', blank: 'channel' },
  moving: { before: 'keep ', after: ' moving', blank: 'channel' },
  never: { before: 'never ', after: '', blank: 'condition' },
  always: { before: 'always ', after: '', blank: 'condition' },
  often: { before: 'infinitely often ', after: '', blank: 'condition' },
  settled: { before: 'eventually always ', after: '', blank: 'condition' },
} as const satisfies Record<string, Template>;

export type TemplateName = keyof typeof TEMPLATES;

export function fill({ before, after }: Template, text: string): string {
  return before + text + after;
}

/** Each form with its blank in capitals, for help. */
export const FORMS = Object.values(TEMPLATES).map((template) => fill(template, template.blank.toUpperCase()));

export function matchTemplate(goal: string): { name: TemplateName; text: string } | undefined {
  const text = goal.trim();
  for (const [name, { before, after }] of Object.entries(TEMPLATES)) {
    if (text.toLowerCase().startsWith(before) && text.endsWith(after))
      return {
        name: name as TemplateName,
        text: text.slice(before.length, text.length - after.length).trim(),
      };
  }
  return undefined;
}
