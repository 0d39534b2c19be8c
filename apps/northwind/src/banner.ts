const QUERIES = [
  '$metadata',
  "Customers('ALFKI')?$expand=Orders($top=2)",
  'Products?$filter=UnitPrice%20gt%2050&$orderby=UnitPrice%20desc&$select=ProductName,UnitPrice',
  'Orders?$top=3&$count=true&$expand=Order_Details($expand=Product)',
];

export function banner(origin: string): string {
  const root = `${origin}/odata/`;
  return [
    '',
    `Northwind is at ${root}`,
    `In OData 2 it is at ${origin}/v2/`,
    `Its explorer is at ${origin}/`,
    '',
    'Try:',
    ...QUERIES.map((query) => `  ${root}${query}`),
    '',
  ].join('\n');
}
