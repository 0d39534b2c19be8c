import type { Category, Product, Supplier } from '../../entities/index.ts';
import type { Row } from '../dataset.ts';
import { company } from './contacts.ts';
import { cycle, Dice } from './dice.ts';
import type { Sizes } from './sizes.ts';

const KINDS = [
  { name: 'Beverages', unit: 'bottles', goods: ['Pale Ale', 'Rosé', 'Green Tea', 'Café Crème', 'Cider'] },
  { name: 'Condiments', unit: 'jars', goods: ['Mustard', 'Aïoli', 'Chutney', 'Jalapeño Relish', 'Pesto'] },
  { name: 'Confections', unit: 'boxes', goods: ['Pralinés', 'Shortbread', 'Turrón', 'Fudge', 'Lebkuchen'] },
  { name: 'Dairy Products', unit: 'wheels', goods: ['Gruyère', 'Cheddar', 'Chèvre', 'Pecorino', 'Brie'] },
  { name: 'Grains/Cereals', unit: 'bags', goods: ['Müsli', 'Linguine', 'Knäckebröd', 'Couscous', 'Oats'] },
  { name: 'Meat/Poultry', unit: 'packs', goods: ['Jamón', 'Pâté', 'Bratwurst', 'Duck Confit', 'Salami'] },
  { name: 'Produce', unit: 'crates', goods: ['Figs', 'Olives', 'Açaí', 'Chestnuts', 'Artichokes'] },
  { name: 'Seafood', unit: 'tins', goods: ['Sardines', 'Herring', 'Crab', 'Anchovies', 'Mussels'] },
];
const BRANDS = [
  "Captain's",
  'Highland',
  "Nonna's",
  'Old Harbour',
  "Côte d'Azur",
  'Golden',
  'Fjäll',
  'Meadow',
  'Señorío',
];

/** Adds a number to a name once its list has been used up, within `length` characters. */
export function numbered(name: string, round: number, length = Infinity): string {
  const suffix = round < 1 ? '' : ` ${Math.floor(round) + 1}`;
  return name.slice(0, length - suffix.length).trimEnd() + suffix;
}

export function category(id: number): Row<Category> {
  const { name, goods } = cycle(KINDS, id - 1);
  return { id, categoryName: numbered(name, (id - 1) / KINDS.length, 15), description: `${goods.join(', ')} and more` };
}

export function supplier(id: number): Row<Supplier> {
  const dice = new Dice('supplier', id);
  return { id, ...company(dice), homePage: dice.chance(0.2) ? `https://supplier${id}.example/` : null };
}

export const priceInCents = (productId: number) => new Dice('price', productId).mostlyLow(10, 480) * 25;

export function product(id: number, sizes: Sizes): Row<Product> {
  const dice = new Dice('product', id);
  const categoryIndex = (id - 1) % sizes.categories;
  const { goods, unit } = cycle(KINDS, categoryIndex);
  // Five goods and nine brands share no factor, so no name comes twice in a category.
  const place = Math.floor((id - 1) / sizes.categories);
  const name = `${cycle(BRANDS, place + categoryIndex)} ${cycle(goods, place)}`;
  const unitsInStock = dice.chance(0.07) ? 0 : dice.between(1, 125);
  const reorderLevel = dice.between(0, 6) * 5;
  const discontinued = dice.chance(0.1);
  return {
    id,
    productName: numbered(name, categoryIndex / KINDS.length),
    supplier: dice.between(1, sizes.suppliers),
    category: categoryIndex + 1,
    quantityPerUnit: `${dice.pick([6, 10, 12, 24, 48])} ${unit}`,
    unitPrice: priceInCents(id) / 100,
    unitsInStock,
    unitsOnOrder: unitsInStock < reorderLevel && !discontinued ? dice.between(1, 10) * 10 : 0,
    reorderLevel,
    discontinued,
  };
}
