/** PostGraphile's side of each workload. Aliases give the members the names that they have in OData. */
const ORDER = 'id: rowId owner customerId status total note changedBy version createdAt updatedAt';
const LINES = 'lines: orderLinesByOrderIdList(orderBy: PRIMARY_KEY_ASC) { id: rowId orderId sku quantity price }';
const CUSTOMER = 'customer: customerByCustomerId { id: rowId name city }';

const latest = (members: string) => `query ($total: Int!) {
  value: allOrdersList(condition: { totalAbove: $total }, orderBy: PRIMARY_KEY_DESC, first: 20) { ${members} }
}`;

export const DOCUMENTS = {
  key: `query ($id: Int!) { value: orderByRowId(rowId: $id) { ${ORDER} } }`,
  filter: latest(ORDER),
  next: `query ($after: Cursor) {
    value: allOrders(orderBy: PRIMARY_KEY_ASC, first: 50, after: $after) {
      value: nodes { ${ORDER} }
      pageInfo { hasNextPage endCursor }
    }
  }`,
  expand: latest(`${ORDER} ${LINES} ${CUSTOMER}`),
  patch: `mutation ($input: AnnotateOrderInput!) { value: annotateOrder(input: $input) { value: result { ${ORDER} } } }`,
  delta: `mutation ($input: AnnotateOrdersInput!) { value: annotateOrders(input: $input) { value: result { ${ORDER} } } }`,
  insert: `mutation ($input: PlaceOrderInput!) { value: placeOrder(input: $input) { value: result { ${ORDER} ${LINES} } } }`,
};

/** Several operations in one request. PostGraphile gives each a transaction of its own. */
export function inTurn(count: number): string {
  const parts = Array.from({ length: count }, (_, i) => `part${i}`);
  const fields = parts.map((part) => `${part}: annotateOrder(input: $${part}) { value: result { ${ORDER} } }`);
  return `mutation (${parts.map((part) => `$${part}: AnnotateOrderInput!`).join(', ')}) { ${fields.join(' ')} }`;
}
