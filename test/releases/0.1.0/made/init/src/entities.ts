import { type Collection, EntitySchema } from '@mikro-orm/postgresql';

export interface Author {
  id: number;
  name: string;
  email?: string | null;
  mentor?: Author | null;
  author_by_mentor: Collection<Author>;
  book: Collection<Book>;
}

export const Author: EntitySchema<Author> = new EntitySchema<Author>({
  name: 'Author',
  schema: 'public',
  tableName: 'author',
  properties: {
    id: { type: 'integer', fieldName: 'id', columnType: 'integer', primary: true, autoincrement: true },
    name: { type: 'string', fieldName: 'name', columnType: 'character varying(255)' },
    email: { type: 'string', fieldName: 'email', columnType: 'character varying(255)', nullable: true },
    mentor: {
      kind: 'm:1',
      entity: () => Author,
      fieldNames: ['mentor_id'],
      referencedColumnNames: ['id'],
      columnTypes: ['integer'],
      deleteRule: 'set null',
      nullable: true,
    },
    author_by_mentor: { kind: '1:m', entity: () => Author, mappedBy: 'mentor' },
    book: { kind: '1:m', entity: () => Book, mappedBy: 'author' },
  },
});

export interface Book {
  id: number;
  title: string;
  isbn?: string | null;
  price?: string | null;
  stock: number;
  binding: number;
  printed?: Date | null;
  note?: string | null;
  cover?: Buffer | null;
  cover_type?: string | null;
  version: number;
  author: Author;
  tag: Collection<Tag>;
}

export const Book: EntitySchema<Book> = new EntitySchema<Book>({
  name: 'Book',
  schema: 'public',
  tableName: 'book',
  properties: {
    id: { type: 'integer', fieldName: 'id', columnType: 'integer', primary: true, autoincrement: true },
    title: { type: 'string', fieldName: 'title', columnType: 'character varying(255)' },
    isbn: { type: 'string', fieldName: 'isbn', columnType: 'character varying(255)', nullable: true },
    price: { type: 'decimal', fieldName: 'price', columnType: 'numeric(8,2)', nullable: true },
    stock: { type: 'integer', fieldName: 'stock', columnType: 'integer', defaultRaw: '0' },
    binding: { type: 'integer', fieldName: 'binding', columnType: 'integer', defaultRaw: '0' },
    printed: { type: 'datetime', fieldName: 'printed', columnType: 'timestamp(6) with time zone', nullable: true },
    note: { type: 'string', fieldName: 'note', columnType: 'character varying(255)', nullable: true },
    cover: { type: 'blob', fieldName: 'cover', columnType: 'bytea', nullable: true },
    cover_type: { type: 'string', fieldName: 'cover_type', columnType: 'character varying(255)', nullable: true },
    version: { type: 'integer', fieldName: 'version', columnType: 'integer', defaultRaw: '1' },
    author: {
      kind: 'm:1',
      entity: () => Author,
      fieldNames: ['author_id'],
      referencedColumnNames: ['id'],
      columnTypes: ['integer'],
      deleteRule: 'no action',
    },
    tag: {
      kind: 'm:n',
      entity: () => Tag,
      pivotEntity: () => BookTag,
      owner: true,
      joinColumns: ['book_id'],
      inverseJoinColumns: ['tag_name'],
    },
  },
});

export interface BookTag {
  book: Book;
  tag: Tag;
}

export const BookTag: EntitySchema<BookTag> = new EntitySchema<BookTag>({
  name: 'BookTag',
  schema: 'public',
  tableName: 'book_tags',
  properties: {
    book: {
      kind: 'm:1',
      entity: () => Book,
      fieldNames: ['book_id'],
      referencedColumnNames: ['id'],
      columnTypes: ['integer'],
      deleteRule: 'cascade',
      primary: true,
    },
    tag: {
      kind: 'm:1',
      entity: () => Tag,
      fieldNames: ['tag_name'],
      referencedColumnNames: ['name'],
      columnTypes: ['character varying(255)'],
      deleteRule: 'cascade',
      primary: true,
    },
  },
});

export interface EmployeeTerritory {
  employee: Employee;
  territory: Territory;
}

export const EmployeeTerritory: EntitySchema<EmployeeTerritory> = new EntitySchema<EmployeeTerritory>({
  name: 'EmployeeTerritory',
  schema: 'public',
  tableName: 'employee_territories',
  properties: {
    employee: {
      kind: 'm:1',
      entity: () => Employee,
      fieldNames: ['employee_id'],
      referencedColumnNames: ['id'],
      columnTypes: ['integer'],
      deleteRule: 'no action',
      primary: true,
    },
    territory: {
      kind: 'm:1',
      entity: () => Territory,
      fieldNames: ['territory_id'],
      referencedColumnNames: ['id'],
      columnTypes: ['character varying(20)'],
      deleteRule: 'no action',
      primary: true,
    },
  },
});

export interface Employee {
  id: number;
  last_name: string;
  first_name: string;
  title?: string | null;
  title_of_courtesy?: string | null;
  birth_date?: Date | null;
  hire_date?: Date | null;
  address?: string | null;
  city?: string | null;
  region?: string | null;
  postal_code?: string | null;
  country?: string | null;
  home_phone?: string | null;
  extension?: string | null;
  notes?: string | null;
  reports_to_employee?: Employee | null;
  employees_by_reports_to: Collection<Employee>;
  orders: Collection<Order>;
  territories: Collection<Territory>;
}

export const Employee: EntitySchema<Employee> = new EntitySchema<Employee>({
  name: 'Employee',
  schema: 'public',
  tableName: 'employees',
  properties: {
    id: { type: 'integer', fieldName: 'id', columnType: 'integer', primary: true, autoincrement: true },
    last_name: { type: 'string', fieldName: 'last_name', columnType: 'character varying(20)' },
    first_name: { type: 'string', fieldName: 'first_name', columnType: 'character varying(10)' },
    title: { type: 'string', fieldName: 'title', columnType: 'character varying(30)', nullable: true },
    title_of_courtesy: {
      type: 'string',
      fieldName: 'title_of_courtesy',
      columnType: 'character varying(25)',
      nullable: true,
    },
    birth_date: {
      type: 'datetime',
      fieldName: 'birth_date',
      columnType: 'timestamp(6) with time zone',
      nullable: true,
    },
    hire_date: { type: 'datetime', fieldName: 'hire_date', columnType: 'timestamp(6) with time zone', nullable: true },
    address: { type: 'string', fieldName: 'address', columnType: 'character varying(60)', nullable: true },
    city: { type: 'string', fieldName: 'city', columnType: 'character varying(15)', nullable: true },
    region: { type: 'string', fieldName: 'region', columnType: 'character varying(15)', nullable: true },
    postal_code: { type: 'string', fieldName: 'postal_code', columnType: 'character varying(10)', nullable: true },
    country: { type: 'string', fieldName: 'country', columnType: 'character varying(15)', nullable: true },
    home_phone: { type: 'string', fieldName: 'home_phone', columnType: 'character varying(24)', nullable: true },
    extension: { type: 'string', fieldName: 'extension', columnType: 'character varying(4)', nullable: true },
    notes: { type: 'string', fieldName: 'notes', columnType: 'text', nullable: true },
    reports_to_employee: {
      kind: 'm:1',
      entity: () => Employee,
      fieldNames: ['reports_to'],
      referencedColumnNames: ['id'],
      columnTypes: ['integer'],
      deleteRule: 'no action',
      nullable: true,
    },
    employees_by_reports_to: { kind: '1:m', entity: () => Employee, mappedBy: 'reports_to_employee' },
    orders: { kind: '1:m', entity: () => Order, mappedBy: 'employee' },
    territories: {
      kind: 'm:n',
      entity: () => Territory,
      pivotEntity: () => EmployeeTerritory,
      owner: true,
      joinColumns: ['employee_id'],
      inverseJoinColumns: ['territory_id'],
    },
  },
});

export interface OrderDetail {
  order: Order;
  product: Product;
  unit_price: string;
  quantity: number;
  discount: number;
}

export const OrderDetail: EntitySchema<OrderDetail> = new EntitySchema<OrderDetail>({
  name: 'OrderDetail',
  schema: 'public',
  tableName: 'order_details',
  properties: {
    order: {
      kind: 'm:1',
      entity: () => Order,
      fieldNames: ['order_id'],
      referencedColumnNames: ['id'],
      columnTypes: ['integer'],
      deleteRule: 'cascade',
      primary: true,
    },
    product: {
      kind: 'm:1',
      entity: () => Product,
      fieldNames: ['product_id'],
      referencedColumnNames: ['id'],
      columnTypes: ['integer'],
      deleteRule: 'no action',
      primary: true,
    },
    unit_price: { type: 'decimal', fieldName: 'unit_price', columnType: 'numeric(19,4)' },
    quantity: { type: 'smallint', fieldName: 'quantity', columnType: 'smallint' },
    discount: { type: 'float', fieldName: 'discount', columnType: 'real' },
  },
});

export interface Order {
  id: number;
  customer_id?: string | null;
  employee?: Employee | null;
  order_date?: Date | null;
  required_date?: Date | null;
  shipped_date?: Date | null;
  ship_via?: number | null;
  freight?: string | null;
  ship_name?: string | null;
  ship_address?: string | null;
  ship_city?: string | null;
  ship_region?: string | null;
  ship_postal_code?: string | null;
  ship_country?: string | null;
  version: number;
  order_details: Collection<OrderDetail>;
}

export const Order: EntitySchema<Order> = new EntitySchema<Order>({
  name: 'Order',
  schema: 'public',
  tableName: 'orders',
  properties: {
    id: { type: 'integer', fieldName: 'id', columnType: 'integer', primary: true, autoincrement: true },
    customer_id: {
      type: 'string',
      fieldName: 'customer_id',
      columnType: 'character varying(5)',
      nullable: true,
      index: true,
    },
    employee: {
      kind: 'm:1',
      entity: () => Employee,
      fieldNames: ['employee_id'],
      referencedColumnNames: ['id'],
      columnTypes: ['integer'],
      deleteRule: 'no action',
      nullable: true,
    },
    order_date: {
      type: 'datetime',
      fieldName: 'order_date',
      columnType: 'timestamp(6) with time zone',
      nullable: true,
    },
    required_date: {
      type: 'datetime',
      fieldName: 'required_date',
      columnType: 'timestamp(6) with time zone',
      nullable: true,
    },
    shipped_date: {
      type: 'datetime',
      fieldName: 'shipped_date',
      columnType: 'timestamp(6) with time zone',
      nullable: true,
      index: true,
    },
    ship_via: { type: 'integer', fieldName: 'ship_via', columnType: 'integer', nullable: true, index: true },
    freight: { type: 'decimal', fieldName: 'freight', columnType: 'numeric(19,4)', nullable: true },
    ship_name: { type: 'string', fieldName: 'ship_name', columnType: 'character varying(40)', nullable: true },
    ship_address: { type: 'string', fieldName: 'ship_address', columnType: 'character varying(60)', nullable: true },
    ship_city: { type: 'string', fieldName: 'ship_city', columnType: 'character varying(15)', nullable: true },
    ship_region: { type: 'string', fieldName: 'ship_region', columnType: 'character varying(15)', nullable: true },
    ship_postal_code: {
      type: 'string',
      fieldName: 'ship_postal_code',
      columnType: 'character varying(10)',
      nullable: true,
    },
    ship_country: { type: 'string', fieldName: 'ship_country', columnType: 'character varying(15)', nullable: true },
    version: { type: 'integer', fieldName: 'version', columnType: 'integer', defaultRaw: '1' },
    order_details: { kind: '1:m', entity: () => OrderDetail, mappedBy: 'order' },
  },
});

export interface Product {
  id: number;
  product_name: string;
  supplier_id?: number | null;
  category_id?: number | null;
  quantity_per_unit?: string | null;
  unit_price?: string | null;
  units_in_stock?: number | null;
  units_on_order?: number | null;
  reorder_level?: number | null;
  discontinued: boolean;
  version: number;
  order_details: Collection<OrderDetail>;
}

export const Product: EntitySchema<Product> = new EntitySchema<Product>({
  name: 'Product',
  schema: 'public',
  tableName: 'products',
  properties: {
    id: { type: 'integer', fieldName: 'id', columnType: 'integer', primary: true, autoincrement: true },
    product_name: { type: 'string', fieldName: 'product_name', columnType: 'character varying(40)' },
    supplier_id: { type: 'integer', fieldName: 'supplier_id', columnType: 'integer', nullable: true, index: true },
    category_id: { type: 'integer', fieldName: 'category_id', columnType: 'integer', nullable: true, index: true },
    quantity_per_unit: {
      type: 'string',
      fieldName: 'quantity_per_unit',
      columnType: 'character varying(20)',
      nullable: true,
    },
    unit_price: { type: 'decimal', fieldName: 'unit_price', columnType: 'numeric(19,4)', nullable: true },
    units_in_stock: { type: 'smallint', fieldName: 'units_in_stock', columnType: 'smallint', nullable: true },
    units_on_order: { type: 'smallint', fieldName: 'units_on_order', columnType: 'smallint', nullable: true },
    reorder_level: { type: 'smallint', fieldName: 'reorder_level', columnType: 'smallint', nullable: true },
    discontinued: { type: 'boolean', fieldName: 'discontinued', columnType: 'boolean' },
    version: { type: 'integer', fieldName: 'version', columnType: 'integer', defaultRaw: '1' },
    order_details: { kind: '1:m', entity: () => OrderDetail, mappedBy: 'product' },
  },
});

export interface Tag {
  name: string;
  book: Collection<Book>;
}

export const Tag: EntitySchema<Tag> = new EntitySchema<Tag>({
  name: 'Tag',
  schema: 'public',
  tableName: 'tag',
  properties: {
    name: {
      type: 'string',
      fieldName: 'name',
      columnType: 'character varying(255)',
      primary: true,
      autoincrement: false,
    },
    book: { kind: 'm:n', entity: () => Book, mappedBy: 'tag' },
  },
});

export interface Territory {
  id: string;
  territory_description: string;
  region_id: number;
  employees: Collection<Employee>;
}

export const Territory: EntitySchema<Territory> = new EntitySchema<Territory>({
  name: 'Territory',
  schema: 'public',
  tableName: 'territories',
  properties: {
    id: { type: 'string', fieldName: 'id', columnType: 'character varying(20)', primary: true, autoincrement: false },
    territory_description: { type: 'string', fieldName: 'territory_description', columnType: 'character varying(50)' },
    region_id: { type: 'integer', fieldName: 'region_id', columnType: 'integer' },
    employees: { kind: 'm:n', entity: () => Employee, mappedBy: 'territories' },
  },
});
