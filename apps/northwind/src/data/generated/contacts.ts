import { COUNTRIES, type Country } from './countries.ts';
import type { Dice } from './dice.ts';

const CONTACT_TITLES = ['Owner', 'Buyer', 'Sales Manager', 'Sales Representative', 'Accountant', 'Head of Purchasing'];

export function countryNamed(name: string): Country {
  const country = COUNTRIES.find((candidate) => candidate.name === name);
  if (!country) throw new RangeError(`There is no vocabulary for ${name}`);
  return country;
}

export function postalAddress(dice: Dice, country: Country) {
  const [city = null, region = null] = dice.pick(country.cities).split('/');
  return {
    address: dice.fill(dice.pick(country.language.streets)),
    city,
    region,
    postalCode: country.postalCode && dice.fill(country.postalCode),
    country: country.name,
  };
}

/** A company whose name, contact, address and numbers all belong to one country. */
export function company(dice: Dice, country = dice.pick(COUNTRIES)) {
  const { companies, givenNames, familyNames } = country.language;
  return {
    companyName: dice.pick(companies).replace('%', dice.pick(familyNames)),
    contactName: `${dice.pick(givenNames)} ${dice.pick(familyNames)}`,
    contactTitle: dice.pick(CONTACT_TITLES),
    ...postalAddress(dice, country),
    phone: dice.fill(country.phone),
    fax: dice.chance(0.7) ? dice.fill(country.phone) : null,
  };
}
