import type { Order, OrderDetail, Shipper } from '../../entities/index.ts';
import type { Row } from '../dataset.ts';
import { dayOf, midnightOf } from './calendar.ts';
import { numbered, priceInCents } from './catalogue.ts';
import { customerDetails } from './customers.ts';
import { cycle, Dice } from './dice.ts';
import type { Sizes } from './sizes.ts';

const FIRST_ORDER = 10_248;
const FIRST_DAY = dayOf('1996-07-04');
const LAST_DAY = dayOf('1998-05-06');
const SHIPPERS = [
  'Albatross Cargo',
  "O'Hare Couriers",
  'Nordsjö Frakt',
  'Blue Mule',
  'Transports Léger',
  'Overland Post',
];
const DISCOUNTS = [0, 0, 0, 0, 0, 0, 0, 0.05, 0.1, 0.15, 0.2, 0.25];
/** The last customers have no orders, so that queries for "none" find something. */
const IDLE_CUSTOMERS = 2;
/** The first orders go to the first customers, so that the well-known ones have some even in a small dataset. */
const SURE_CUSTOMERS = 5;

export function shipper(id: number): Row<Shipper> {
  const companyName = numbered(cycle(SHIPPERS, id - 1), (id - 1) / SHIPPERS.length);
  return { id, companyName, phone: new Dice('shipper', id).fill('(503) 555-####') };
}

export function order(number: number, sizes: Sizes, customerKeys: readonly string[]): Row<Order> {
  const dice = new Dice('order', number);
  const index = number - 1;
  const buyer = index < SURE_CUSTOMERS ? index : dice.between(0, sizes.customers - IDLE_CUSTOMERS - 1);
  const { companyName, address, city, region, postalCode, country } = customerDetails(buyer);
  const ordered = FIRST_DAY + Math.round((index / Math.max(sizes.orders - 1, 1)) * (LAST_DAY - FIRST_DAY));
  const shipped = ordered + dice.mostlyLow(1, 45);
  return {
    id: FIRST_ORDER + index,
    customer: cycle(customerKeys, buyer),
    employee: dice.between(1, sizes.employees),
    orderDate: midnightOf(ordered),
    requiredDate: midnightOf(ordered + dice.pick([14, 28, 28, 28, 42])),
    shippedDate: shipped > LAST_DAY ? null : midnightOf(shipped),
    shipper: dice.between(1, sizes.shippers),
    freight: dice.mostlyLow(50, dice.chance(0.05) ? 120_000 : 25_000) / 100,
    shipName: companyName,
    shipAddress: address,
    shipCity: city,
    shipRegion: region,
    shipPostalCode: postalCode,
    shipCountry: country,
  };
}

export function* orderDetails(sizes: Sizes): Generator<Row<OrderDetail>> {
  for (let index = 0; index < sizes.orders; index++) {
    const dice = new Dice('order lines', index);
    const count = dice.pick([1, 2, 2, 3, 3, 3, 4, 1, 2, 5]);
    const products = new Set<number>();
    while (products.size < count) products.add(dice.between(1, sizes.products));
    for (const product of products) {
      yield {
        order: FIRST_ORDER + index,
        product,
        // Prices rose by a quarter after the first third of the orders.
        unitPrice: (priceInCents(product) * (index < sizes.orders / 3 ? 80 : 100)) / 10_000,
        quantity: dice.mostlyLow(1, 100),
        discount: dice.pick(DISCOUNTS),
      };
    }
  }
}
