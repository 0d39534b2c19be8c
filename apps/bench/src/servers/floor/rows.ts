/** Each table's select list, beside the function that writes such a row as JSON members. Cells arrive as text. */
export type Cells = readonly (string | null)[];
type Cell = string | null | undefined;

const NEEDS_ESCAPE = /["\\\p{Cc}]/u;
export const text = (cell: Cell) => (cell == null || NEEDS_ESCAPE.test(cell) ? JSON.stringify(cell) : `"${cell}"`);
/** From `1996-07-04 00:00:00+00`. */
const instant = (cell: Cell) => (cell == null ? 'null' : `"${cell.slice(0, 10)}T${cell.slice(11, -3)}Z"`);
export const etag = (cell: Cell) => `"@odata.etag":"W/\\"${cell}\\""`;

export const CUSTOMER =
  'xmin, id, company_name, contact_name, contact_title, address, city, region, postal_code, country, phone, fax';
export const customer = (c: Cells) =>
  `${etag(c[0])},"CustomerID":${text(c[1])},"CompanyName":${text(c[2])},"ContactName":${text(c[3])}` +
  `,"ContactTitle":${text(c[4])},"Address":${text(c[5])},"City":${text(c[6])},"Region":${text(c[7])}` +
  `,"PostalCode":${text(c[8])},"Country":${text(c[9])},"Phone":${text(c[10])},"Fax":${text(c[11])}`;

export const ORDER = `version, id, customer_id, employee_id, order_date, required_date, shipped_date, ship_via,
  trim_scale(freight), ship_name, ship_address, ship_city, ship_region, ship_postal_code, ship_country`;
export const ORDER_WIDTH = ORDER.split(',').length;
export const order = (c: Cells) =>
  `${etag(c[0])},"OrderID":${c[1]},"CustomerID":${text(c[2])},"EmployeeID":${c[3]},"OrderDate":${instant(c[4])}` +
  `,"RequiredDate":${instant(c[5])},"ShippedDate":${instant(c[6])},"ShipVia":${c[7]},"Freight":${c[8]}` +
  `,"ShipName":${text(c[9])},"ShipAddress":${text(c[10])},"ShipCity":${text(c[11])},"ShipRegion":${text(c[12])}` +
  `,"ShipPostalCode":${text(c[13])},"ShipCountry":${text(c[14])}`;

/** For a column of orders that is chosen at run time. */
export function writerOf(column: string): (cell: Cell) => string {
  if (column.endsWith('_date')) return instant;
  return ['employee_id', 'ship_via', 'freight'].includes(column) ? String : text;
}

export const LINE = 'line.xmin, order_id, product_id, trim_scale(line.unit_price), quantity, discount';
export const line = (c: Cells) =>
  `${etag(c[0])},"OrderID":${c[1]},"ProductID":${c[2]},"UnitPrice":${c[3]},"Quantity":${c[4]},"Discount":${c[5]}`;

export const PRODUCT = `version, id, product_name, supplier_id, category_id, quantity_per_unit, trim_scale(unit_price),
  units_in_stock, units_on_order, reorder_level, discontinued`;
export const product = (c: Cells) =>
  `${etag(c[0])},"ProductID":${c[1]},"ProductName":${text(c[2])},"SupplierID":${c[3]},"CategoryID":${c[4]}` +
  `,"QuantityPerUnit":${text(c[5])},"UnitPrice":${c[6]},"UnitsInStock":${c[7]},"UnitsOnOrder":${c[8]}` +
  `,"ReorderLevel":${c[9]},"Discontinued":${c[10] === 't'}`;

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
