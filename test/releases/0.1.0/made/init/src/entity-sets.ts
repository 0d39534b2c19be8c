import { entitySet } from 'tradewind-odata';
import * as entities from './entities.ts';

// A set is read-only without `write`. Row policies and hooks go in its options too.
export const entitySets = {
  author: entitySet(entities.Author, { foreignKeys: { mentor: ['mentor_id'] }, write: true }),
  book: entitySet(entities.Book, { foreignKeys: { author: ['author_id'] }, write: true }),
  employees: entitySet(entities.Employee, { foreignKeys: { reports_to_employee: ['reports_to'] }, write: true }),
  order_details: entitySet(entities.OrderDetail, {
    foreignKeys: { order: ['order_id'], product: ['product_id'] },
    write: true,
  }),
  orders: entitySet(entities.Order, { foreignKeys: { employee: ['employee_id'] }, write: true }),
  products: entitySet(entities.Product, { write: true }),
  tag: entitySet(entities.Tag, { write: true }),
  territories: entitySet(entities.Territory, { write: true }),
};
