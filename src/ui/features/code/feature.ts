// A code editor wherever an expression is edited. CodeMirror loads when the first such field is shown.
import { lazy } from 'react';
import type { Feature } from '../../feature.ts';

const code: Feature = { ExpressionInput: lazy(() => import('./code-input.tsx')) };

export default code;
