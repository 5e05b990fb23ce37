// Asks which of several files to open.
import type { ReactNode } from 'react';
import { Picker } from '../../components/picker.tsx';
import { useFileChoice } from './opening.ts';

const QUESTION = 'Which file do you want to open?';

export default function ChooseFile(): ReactNode {
  const { candidates, pick } = useFileChoice();
  const items = candidates.map((title) => ({ title, pick: () => pick?.(title) }));
  return <Picker label={QUESTION} items={items} />;
}
