const CLASSIC_ORDERS = 830;

/** The number of rows of each table: as in the classic data, and in proportion to the orders beyond that. */
export function sizesFor(orders: number) {
  const grown = (classic: number) => Math.round(classic * Math.max(orders / CLASSIC_ORDERS, 1));
  return {
    orders,
    categories: grown(8),
    customers: grown(91),
    employees: grown(9),
    products: grown(77),
    regions: grown(4),
    shippers: grown(6),
    suppliers: grown(29),
    territories: grown(53),
  };
}

export type Sizes = Readonly<ReturnType<typeof sizesFor>>;
