import { Migration } from '@mikro-orm/migrations';

export class CreateTables extends Migration {
  override up(): void {
    this.addSql(`
      create table categories (
        id serial primary key,
        category_name varchar(15) not null,
        description text
      );

      create table customers (
        id varchar(5) primary key,
        company_name varchar(40) not null, contact_name varchar(30), contact_title varchar(30),
        address varchar(60), city varchar(15), region varchar(15), postal_code varchar(10), country varchar(15),
        phone varchar(24), fax varchar(24)
      );

      create table suppliers (
        id serial primary key,
        company_name varchar(40) not null, contact_name varchar(30), contact_title varchar(30),
        address varchar(60), city varchar(15), region varchar(15), postal_code varchar(10), country varchar(15),
        phone varchar(24), fax varchar(24),
        home_page text
      );

      create table shippers (
        id serial primary key,
        company_name varchar(40) not null,
        phone varchar(24)
      );

      create table regions (
        id int primary key,
        region_description varchar(50) not null
      );

      create table territories (
        id varchar(20) primary key,
        territory_description varchar(50) not null,
        region_id int not null constraint territories_region_id_foreign references regions
      );

      create table employees (
        id serial primary key,
        last_name varchar(20) not null, first_name varchar(10) not null,
        title varchar(30), title_of_courtesy varchar(25),
        birth_date timestamptz(6), hire_date timestamptz(6),
        address varchar(60), city varchar(15), region varchar(15), postal_code varchar(10), country varchar(15),
        home_phone varchar(24), extension varchar(4),
        notes text,
        reports_to int constraint employees_reports_to_foreign references employees
      );

      create table employee_territories (
        employee_id int constraint employee_territories_employee_id_foreign references employees on update cascade,
        territory_id varchar(20)
          constraint employee_territories_territory_id_foreign references territories on update cascade,
        primary key (employee_id, territory_id)
      );

      create table products (
        id serial primary key,
        product_name varchar(40) not null,
        supplier_id int constraint products_supplier_id_foreign references suppliers,
        category_id int constraint products_category_id_foreign references categories,
        quantity_per_unit varchar(20),
        unit_price numeric(19,4),
        units_in_stock smallint, units_on_order smallint, reorder_level smallint,
        discontinued boolean not null,
        version int not null default 1
      );

      create table orders (
        id serial primary key,
        customer_id varchar(5) constraint orders_customer_id_foreign references customers,
        employee_id int constraint orders_employee_id_foreign references employees,
        order_date timestamptz(6), required_date timestamptz(6), shipped_date timestamptz(6),
        ship_via int constraint orders_ship_via_foreign references shippers,
        freight numeric(19,4),
        ship_name varchar(40), ship_address varchar(60), ship_city varchar(15), ship_region varchar(15),
        ship_postal_code varchar(10), ship_country varchar(15),
        version int not null default 1
      );

      create table order_details (
        order_id int constraint order_details_order_id_foreign references orders on update cascade on delete cascade,
        product_id int constraint order_details_product_id_foreign references products on update cascade,
        unit_price numeric(19,4) not null,
        quantity smallint not null,
        discount real not null,
        primary key (order_id, product_id)
      );

      create index territories_region_id_index on territories (region_id);
      create index employees_reports_to_index on employees (reports_to);
      create index employee_territories_territory_id_index on employee_territories (territory_id);
      create index products_supplier_id_index on products (supplier_id);
      create index products_category_id_index on products (category_id);
      create index orders_customer_id_index on orders (customer_id);
      create index orders_employee_id_index on orders (employee_id);
      create index orders_shipped_date_index on orders (shipped_date);
      create index orders_ship_via_index on orders (ship_via);
      create index order_details_product_id_index on order_details (product_id);
    `);
  }
}
