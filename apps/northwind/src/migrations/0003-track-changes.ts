import { Migration } from '@mikro-orm/migrations';
import { changeTrackingSql } from '@tradewind/server';

const TABLES = [
  'categories',
  'customers',
  'employees',
  'orders',
  'order_details',
  'products',
  'regions',
  'shippers',
  'suppliers',
  'territories',
];

export class TrackChanges extends Migration {
  override up(): void {
    this.addSql(changeTrackingSql(TABLES));
  }
}
