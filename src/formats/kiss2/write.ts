// Writes a block as KISS2.
import { type Diagram, nameOf } from '../../document/diagram.ts';
import { InputError } from '../../language/errors.ts';
import { type Block, blockTable, findBlock } from '../../machines/blocks.ts';
import { isDeterministic } from '../../machines/tables.ts';

export function writeOnlyBlock(diagram: Diagram): string {
  try {
    return writeKiss2(findBlock(diagram).block);
  } catch (error) {
    if (error instanceof InputError)
      error.message = `KISS2 holds one deterministic state table. ${error.message}`;
    throw error;
  }
}

export function writeKiss2(block: Block): string {
  const table = blockTable(block);
  if (!isDeterministic(table))
    throw new InputError(
      `"${nameOf(block)}" leaves a choice between rows, which KISS2 would read as a conflict.`,
    );
  const states = asWords(table.states);
  const wires = asWords([...table.inputs, ...table.outputs]);
  const rows = table.rows.flatMap((own, from) =>
    own.map(({ input, to, output }) =>
      `${input} ${states[from]} ${to === undefined ? '*' : states[to]} ${output}`.trim(),
    ),
  );
  const labels = (keyword: string, prefix: string, names: readonly string[]): string[] =>
    names.every((name, k) => name === `${prefix}${k}`) ? [] : [`${keyword} ${names.join(' ')}`];
  return [
    `.i ${table.inputs.length}`,
    `.o ${table.outputs.length}`,
    ...labels('.ilb', 'i', wires.slice(0, table.inputs.length)),
    ...labels('.ob', 'o', wires.slice(table.inputs.length)),
    `.p ${rows.length}`,
    `.s ${states.length}`,
    `.r ${states[0]}`,
    ...rows,
    '.e\n',
  ].join('\n');
}

/** Distinct words that cannot be taken for a comment, a directive or `*`. */
function asWords(names: readonly string[]): string[] {
  const used = new Set<string>();
  return names.map((name) => {
    let word = name.replace(/\s|^[.*#]/g, '_');
    while (used.has(word)) word += '_';
    used.add(word);
    return word;
  });
}
