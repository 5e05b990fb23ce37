// Cuts out of an expression all that it learns from some of its variables.
import type { Expression } from '../language/syntax.ts';

const INSIDE = 1;
const OUTSIDE = 2;

interface Dissection {
  /** Which sides' variables it reads. */
  readonly reads: number;
  readonly signature?: Expression;
}

/**
 * An expression over `inside` alone: the largest parts of `expression` that read nothing else. Where its
 * value is the same, the values of `inside` can be swapped without changing that of `expression`.
 * For `dx > 0 && dy > 0` and `dx` it is `dx > 0`. It is absent if none of `inside` is read.
 */
export function signatureOf(
  expression: Expression,
  variables: readonly string[],
  inside: readonly string[],
): Expression | undefined {
  const sides = new Map(variables.map((name) => [name, inside.includes(name) ? INSIDE : OUTSIDE]));
  return dissect(expression, sides).signature;
}

function dissect(node: Expression, sides: ReadonlyMap<string, number>): Dissection {
  const parts = childrenOf(node).map((child) => dissect(child, sides));
  if (node.kind === 'let') parts.push(dissect(node.body, new Map(sides).set(node.name, parts[0].reads)));
  const own = node.kind === 'name' ? (sides.get(node.name) ?? 0) : 0;
  const reads = parts.reduce((all, part) => all | part.reads, own);
  if (!(reads & INSIDE)) return { reads };
  if (reads === INSIDE) return { reads, signature: node };
  if (node.kind === 'let' && !(parts[0].reads & OUTSIDE)) {
    return { reads, signature: { ...node, body: gather(node, [parts[1]]) } };
  }
  return { reads, signature: gather(node, parts) };
}

function gather({ from, to }: Expression, parts: readonly Dissection[]): Expression {
  const signatures = parts.flatMap((part) => part.signature ?? []);
  if (signatures.length === 1) return signatures[0];
  return { kind: 'record', fields: signatures.map((signature, k) => [String(k), signature]), from, to };
}

/** The operands that see the same names as the node itself. */
function childrenOf(node: Expression): Expression[] {
  switch (node.kind) {
    case 'literal':
    case 'name':
      return [];
    case 'tag':
      return node.payload ? [node.payload] : [];
    case 'call':
      return node.operands;
    case 'field':
      return [node.of];
    case 'record':
      return [...(node.base ? [node.base] : []), ...node.fields.map(([, field]) => field)];
    case 'unary':
    case 'is':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'if':
      return [node.condition, node.consequent, node.alternative];
    case 'let':
      return [node.value];
  }
}
