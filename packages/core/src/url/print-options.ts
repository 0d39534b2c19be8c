import { type OptionValues, SYSTEM_OPTIONS, type SystemOption } from './options.ts';
import { printApply } from './print-apply.ts';
import { printExpression } from './print-expression.ts';
import { printSearch } from './print-search.ts';
import type { ComputeItem, ExpandItem, OrderItem, QueryOptions, SelectItem } from './syntax.ts';

export function printOrderItem({ expression, descending }: OrderItem): string {
  return printExpression(expression) + (descending ? ' desc' : '');
}

export function printComputeItem({ expression, alias }: ComputeItem): string {
  return `${printExpression(expression)} as ${alias}`;
}

function printSelectItem({ path, parameters, options }: SelectItem): string {
  return path.join('/') + (parameters ? `(${parameters.join(',')})` : printNestedOptions(options));
}

function printExpandItem({ path, suffix, options }: ExpandItem): string {
  return path.join('/') + (suffix ? `/${suffix}` : '') + printNestedOptions(options);
}

const PRINTERS: { readonly [Name in SystemOption]?: (value: OptionValues[Name]) => string } = {
  apply: (steps) => printApply(steps),
  compute: (items) => items.map(printComputeItem).join(','),
  expand: (items) => items.map(printExpandItem).join(','),
  filter: (expression) => printExpression(expression),
  orderby: (items) => items.map(printOrderItem).join(','),
  search: (search) => printSearch(search),
  select: (items) => items.map(printSelectItem).join(','),
};

function printValue<Name extends SystemOption>(name: Name, value: OptionValues[Name]): string {
  return PRINTERS[name]?.(value) ?? String(value);
}

/** Prints each option as a name with its `$` or `@`, and a decoded value. An empty list is left out. */
export function printOptions(options: QueryOptions): [name: string, value: string][] {
  const printed: [string, string][] = [];
  for (const name of SYSTEM_OPTIONS) {
    const value = options[name];
    if (value === undefined || (Array.isArray(value) && value.length === 0)) continue;
    printed.push([`$${name}`, printValue(name, value)]);
  }
  for (const [name, value] of options.aliases ?? []) printed.push([`@${name}`, printExpression(value)]);
  return printed;
}

/** Prints options with their brackets, or nothing if there are none. */
export function printNestedOptions(options: QueryOptions): string {
  const printed = printOptions(options);
  return printed.length === 0 ? '' : `(${printed.map((pair) => pair.join('=')).join(';')})`;
}
