/** Each table's select list, beside the function that writes such a row as JSON members. Cells arrive as text. */
export type Cells = readonly (string | null)[];
type Cell = string | null | undefined;

const NEEDS_ESCAPE = /["\\\p{Cc}]/u;
export const text = (cell: Cell) => (cell == null || NEEDS_ESCAPE.test(cell) ? JSON.stringify(cell) : `"${cell}"`);
/** From `1996-07-04 00:00:00+00`. */
const instant = (cell: Cell) => (cell == null ? 'null' : `"${cell.slice(0, 10)}T${cell.slice(11, -3)}Z"`);

export const CUSTOMER =
  'id, company_name, contact_name, contact_title, address, city, region, postal_code, country, phone, fax';
export const customer = (c: Cells) =>
  `"CustomerID":${text(c[0])},"CompanyName":${text(c[1])},"ContactName":${text(c[2])}` +
  `,"ContactTitle":${text(c[3])},"Address":${text(c[4])},"City":${text(c[5])},"Region":${text(c[6])}` +
  `,"PostalCode":${text(c[7])},"Country":${text(c[8])},"Phone":${text(c[9])},"Fax":${text(c[10])}`;

export const ORDER = `id, customer_id, employee_id, order_date, required_date, shipped_date, ship_via,
  trim_scale(freight), ship_name, ship_address, ship_city, ship_region, ship_postal_code, ship_country`;
export const ORDER_WIDTH = ORDER.split(',').length;
export const order = (c: Cells) =>
  `"OrderID":${c[0]},"CustomerID":${text(c[1])},"EmployeeID":${c[2]},"OrderDate":${instant(c[3])}` +
  `,"RequiredDate":${instant(c[4])},"ShippedDate":${instant(c[5])},"ShipVia":${c[6]},"Freight":${c[7]}` +
  `,"ShipName":${text(c[8])},"ShipAddress":${text(c[9])},"ShipCity":${text(c[10])},"ShipRegion":${text(c[11])}` +
  `,"ShipPostalCode":${text(c[12])},"ShipCountry":${text(c[13])}`;

/** For a column of orders that is chosen at run time. */
export function writerOf(column: string): (cell: Cell) => string {
  if (column.endsWith('_date')) return instant;
  return ['employee_id', 'ship_via', 'freight'].includes(column) ? String : text;
}

export const LINE = 'order_id, product_id, trim_scale(line.unit_price), quantity, discount';
export const line = (c: Cells) =>
  `"OrderID":${c[0]},"ProductID":${c[1]},"UnitPrice":${c[2]},"Quantity":${c[3]},"Discount":${c[4]}`;

export const PRODUCT = `id, product_name, supplier_id, category_id, quantity_per_unit, trim_scale(unit_price),
  units_in_stock, units_on_order, reorder_level, discontinued`;
export const product = (c: Cells) =>
  `"ProductID":${c[0]},"ProductName":${text(c[1])},"SupplierID":${c[2]},"CategoryID":${c[3]}` +
  `,"QuantityPerUnit":${text(c[4])},"UnitPrice":${c[5]},"UnitsInStock":${c[6]},"UnitsOnOrder":${c[7]}` +
  `,"ReorderLevel":${c[8]},"Discontinued":${c[9] === 't'}`;

export function array(rows: readonly Cells[] | undefined, members: (cells: Cells) => string): string {
  let json = '';
  for (const cells of rows ?? []) json += json === '' ? `{${members(cells)}}` : `,{${members(cells)}}`;
  return `[${json}]`;
}

export function groupedBy(rows: readonly Cells[], column: number): Map<Cell, Cells[]> {
  const groups = new Map<Cell, Cells[]>();
  for (const cells of rows) {
    const group = groups.get(cells[column]);
    if (group) group.push(cells);
    else groups.set(cells[column], [cells]);
  }
  return groups;
}
