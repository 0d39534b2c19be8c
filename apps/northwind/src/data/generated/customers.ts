import type { Customer } from '../../entities/index.ts';
import type { Row } from '../dataset.ts';
import { company, countryNamed } from './contacts.ts';
import { cycle, Dice } from './dice.ts';

/** The customers that OData tutorials use in their URLs. */
const WELL_KNOWN = [
  ['ALFKI', 'Alfreds Futterkiste', 'Maria Anders', 'Germany'],
  ['ANATR', 'Ana Trujillo Emparedados y helados', 'Ana Trujillo', 'Mexico'],
  ['ANTON', 'Antonio Moreno Taquería', 'Antonio Moreno', 'Mexico'],
  ['AROUT', 'Around the Horn', 'Thomas Hardy', 'UK'],
  ['BERGS', 'Berglunds snabbköp', 'Christina Berglund', 'Sweden'],
] as const;

export function customerDetails(index: number) {
  const dice = new Dice('customer', index);
  const known = WELL_KNOWN[index];
  if (!known) return company(dice);
  const [, companyName, contactName, country] = known;
  return { ...company(dice, countryNamed(country)), companyName, contactName };
}

/** Five letters from each company's name. Where they are taken, more and more of them give way to random ones. */
export function customerKeys(count: number): string[] {
  const keys = new Set<string>(WELL_KNOWN.map(([key]) => key));
  for (let index = keys.size; index < count; index++) {
    const dice = new Dice('customer key', index);
    const letters = customerDetails(index)
      .companyName.normalize('NFD')
      .toUpperCase()
      .replace(/[^A-Z]/g, '');
    for (let kept = 5; keys.size === index; kept = Math.max(kept - 1, 0)) {
      keys.add(dice.fill(letters.slice(0, kept).padEnd(5, '@')));
    }
  }
  return [...keys];
}

export function* customers(keys: readonly string[]): Generator<Row<Customer>> {
  for (let index = 0; index < keys.length; index++) yield { id: cycle(keys, index), ...customerDetails(index) };
}
