/** An order's properties beside its key, each with its column and a literal in OData and in SQL. */
const text = (value: string) => ({ literal: `'${value}'`, value });
const plain = (value: string) => ({ literal: value, value });
const PROPERTIES = [
  { name: 'CustomerID', column: 'customer_id', ...text('M') },
  { name: 'EmployeeID', column: 'employee_id', ...plain('5') },
  { name: 'OrderDate', column: 'order_date', ...plain('1997-06-01T00:00:00Z') },
  { name: 'RequiredDate', column: 'required_date', ...plain('1997-07-01T00:00:00Z') },
  { name: 'ShippedDate', column: 'shipped_date', ...plain('1997-06-15T00:00:00Z') },
  { name: 'ShipVia', column: 'ship_via', ...plain('3') },
  { name: 'Freight', column: 'freight', ...plain('50') },
  { name: 'ShipName', column: 'ship_name', ...text('M') },
  { name: 'ShipAddress', column: 'ship_address', ...text('M') },
  { name: 'ShipCity', column: 'ship_city', ...text('M') },
  { name: 'ShipRegion', column: 'ship_region', ...text('M') },
  { name: 'ShipPostalCode', column: 'ship_postal_code', ...text('5') },
  { name: 'ShipCountry', column: 'ship_country', ...text('M') },
];
const OPERATORS = [
  { odata: 'gt', sql: '>' },
  { odata: 'ge', sql: '>=' },
  { odata: 'lt', sql: '<' },
  { odata: 'le', sql: '<=' },
];
const CONDITIONS = PROPERTIES.flatMap((property) => OPERATORS.map((operator) => ({ property, operator })));
const SELECTIONS = 2 ** PROPERTIES.length;
const SHAPES = SELECTIONS * CONDITIONS.length ** 2;
/** A prime that does not divide the number of shapes, so that stepping by it visits each once. */
const STRIDE = 7_368_787;

/** A query on orders that differs from that of every other number in more than its literals. */
export function shapeOf(number: number) {
  if (number >= SHAPES) throw new RangeError(`There are only ${SHAPES} query shapes.`);
  const scattered = (number * STRIDE) % SHAPES;
  const pair = Math.floor(scattered / SELECTIONS);
  const positions = [pair % CONDITIONS.length, Math.floor(pair / CONDITIONS.length)];
  return {
    selected: PROPERTIES.filter((_, bit) => (scattered >> bit) & 1),
    conditions: positions.flatMap((position) => CONDITIONS[position] ?? []),
  };
}

export function shapePath(number: number): string {
  const { selected, conditions } = shapeOf(number);
  const select = ['OrderID', ...selected.map(({ name }) => name)].join(',');
  const terms = conditions.map(({ property, operator }) => `${property.name} ${operator.odata} ${property.literal}`);
  return `/odata/Orders?$select=${select}&$filter=${terms.join(' or ')}&$top=10`;
}
