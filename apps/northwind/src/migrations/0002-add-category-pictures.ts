import { Migration } from '@mikro-orm/migrations';

export class AddCategoryPictures extends Migration {
  override up(): void {
    this.addSql('alter table categories add column picture bytea, add column picture_type varchar(255)');
  }
}
