import type { Employee, EmployeeTerritory, Region, Territory } from '../../entities/index.ts';
import type { Row } from '../dataset.ts';
import { dayOf, midnightOf } from './calendar.ts';
import { numbered } from './catalogue.ts';
import { countryNamed, postalAddress } from './contacts.ts';
import { COUNTRIES } from './countries.ts';
import { cycle, Dice } from './dice.ts';
import type { Sizes } from './sizes.ts';

const REGIONS = [
  { name: 'Eastern', towns: ['Albany', 'Hartford', "Martha's Vineyard", 'Newark', 'Baltimore'] },
  { name: 'Western', towns: ['Spokane', 'La Cañada', 'Eugene', 'Reno', 'Sacramento'] },
  { name: 'Northern', towns: ['Duluth', 'Fargo', 'Green Bay', 'Lansing', 'Billings'] },
  { name: 'Southern', towns: ['Mobile', 'Española', 'Baton Rouge', 'Macon', 'El Paso'] },
];
const DISTRICTS = ['Central', 'Heights', 'Valley'];
const SUBJECTS = ['economics', 'history', 'food science', 'modern languages', 'marketing'];
const TEAM_SIZE = 4;

export function region(id: number): Row<Region> {
  return { id, regionDescription: numbered(cycle(REGIONS, id - 1).name, (id - 1) / REGIONS.length) };
}

/** Like a postal code, with leading zeros. */
const territoryKey = (number: number) => String(1000 + number * 173).padStart(5, '0');

export function territory(number: number, sizes: Sizes): Row<Territory> {
  const regionIndex = (number - 1) % sizes.regions;
  const place = Math.floor((number - 1) / sizes.regions);
  const town = cycle(cycle(REGIONS, regionIndex).towns, place);
  return {
    id: territoryKey(number),
    territoryDescription: `${town} ${cycle(DISTRICTS, place)}`,
    region: regionIndex + 1,
  };
}

/** Most territories have one employee, and some have two or none. */
export function* employeeTerritories(sizes: Sizes): Generator<Row<EmployeeTerritory>> {
  for (let number = 1; number <= sizes.territories; number++) {
    const staff = new Dice('territory', number).pick([0, 1, 1, 1, 1, 1, 1, 2]);
    for (let i = 0; i < staff; i++)
      yield { employee: ((number + i) % sizes.employees) + 1, territory: territoryKey(number) };
  }
}

/** Employee 1 leads a tree in which each manager has up to four reports. */
export function employee(id: number, sizes: Sizes): Row<Employee> {
  const dice = new Dice('employee', id);
  const office = countryNamed(dice.pick(['USA', 'UK']));
  const { givenNames, familyNames } = dice.pick(COUNTRIES).language;
  const firstName = dice.pick(givenNames);
  const manages = (id - 1) * TEAM_SIZE + 2 <= sizes.employees;
  return {
    id,
    lastName: dice.pick(familyNames),
    firstName,
    title: id === 1 ? 'Vice President, Sales' : manages ? 'Sales Manager' : 'Sales Representative',
    titleOfCourtesy: dice.chance(0.25) ? 'Dr.' : null,
    birthDate: midnightOf(dice.between(dayOf('1940-01-01'), dayOf('1970-12-31'))),
    hireDate: midnightOf(dice.between(dayOf('1992-01-01'), dayOf('1995-12-31'))),
    ...postalAddress(dice, office),
    homePhone: dice.fill(office.phone),
    extension: dice.fill('4###'),
    notes: dice.chance(0.8) ? `${firstName} studied ${dice.pick(SUBJECTS)} before joining the company.` : null,
    manager: id === 1 ? null : Math.floor((id - 2) / TEAM_SIZE) + 1,
  };
}
