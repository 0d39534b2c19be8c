import { printExpression, UrlSyntaxError } from '../../src/url/index.ts';

/** A tree without its positions, for comparing the trees of different texts. */
export function withoutPositions(node) {
  if (Array.isArray(node)) return node.map(withoutPositions);
  if (node instanceof Map) return new Map([...node].map(([name, value]) => [name, withoutPositions(value)]));
  if (typeof node !== 'object' || node === null) return node;
  const entries = Object.entries(node).filter(([key, value]) => key !== 'at' && value !== undefined);
  return Object.fromEntries(entries.map(([key, value]) => [key, withoutPositions(value)]));
}

/** An expression with every operator's operands in angle brackets, so that a test can state its grouping. */
export function grouping(node) {
  if (node.kind === 'binary') return `<${grouping(node.left)} ${node.operator} ${grouping(node.right)}>`;
  if (node.kind === 'logical') return `<${node.operands.map(grouping).join(` ${node.operator} `)}>`;
  if (node.kind === 'unary') return `<${node.operator} ${grouping(node.operand)}>`;
  return node.kind === 'path' && node.segments.length === 1 && node.segments[0].name
    ? node.segments[0].name
    : printExpression(node);
}

/** The syntax error that `parse` throws, or undefined. Any other error fails the test. */
export function refusal(parse) {
  try {
    parse();
    return undefined;
  } catch (error) {
    if (error instanceof UrlSyntaxError) return error;
    throw error;
  }
}
