import { expect, test } from 'vitest';
import { emptyDiagram, partSchema } from '../../document/diagram.ts';
import { newPart, withPart } from '../../document/edits/items.ts';
import { settingAt, withSetting } from '../../document/edits/settings.ts';
import { PRIMITIVES } from '../../primitives/catalogue.ts';
import { adviceFor } from './advice.ts';
import { blankOf, settingsOf } from './shape.ts';

const KINDS = [...Object.keys(PRIMITIVES), 'input', 'output'];

test.each(KINDS)('every setting of a %s has a control, and can be added at any depth', (kind) => {
  const diagram = emptyDiagram();
  let sheet = withPart(diagram.sheets[0], newPart(diagram.sheets[0], { kind }));
  const part = () => sheet.parts[0];
  const visit = (shape, path) => {
    expect(shape.form, path.join('.')).not.toBe('json');
    if (settingAt(part(), path) === undefined) {
      const blank = blankOf(shape, path, (at) => adviceFor(part(), at).blank);
      sheet = withSetting(diagram, sheet, part(), path, blank);
    }
    if (shape.form === 'list') visit(shape.entry, [...path, settingAt(part(), path).length]);
    for (const [key, field] of Object.entries(shape.fields ?? {})) visit(field, [...path, key]);
  };
  for (const [key, shape] of Object.entries(settingsOf(kind))) visit(shape, [key]);

  const schema = partSchema.options.find((option) => option.shape.kind.value === kind);
  // These have controls of their own.
  const placement = ['name', 'rotation', 'flipped', 'domain'];
  expect([...Object.keys(part()), ...placement].sort()).toEqual(Object.keys(schema.shape).sort());
});

test('limits, defaults and sorts of text come from the schema', () => {
  expect(settingsOf('merge')).toMatchObject({
    inputs: { form: 'number', real: false, min: 2, max: 256, preset: 2 },
    arbiter: { form: 'choice', options: ['fair', 'round-robin', 'priority'] },
  });
  expect(settingsOf('fork').outputs).toMatchObject({
    form: 'list',
    min: 2,
    max: 256,
    entry: { form: 'expression' },
  });
  expect(settingsOf('queue').size.form).toBe('integer');
  expect(settingsOf('machine').inputs.entry.form).toBe('name');
  expect(settingsOf('controller').rows.entry.fields.input.form).toBe('pattern');
});
