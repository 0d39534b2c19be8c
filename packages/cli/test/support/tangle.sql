-- A schema with what real ones have, and an importer trips over.
create schema "Sales Dept";
create schema archive;
create type mood as enum ('sad', 'fine', 'glad');
create type "Sales Dept".mood as enum ('up', 'down');
create type rating as enum ('G', 'PG-13');
create type pair as (a int, b int);
create domain price as numeric(8, 2) not null default 1.50 check (value >= 0);
create domain retail_price as price;
create domain code as varchar(5);

create table authors (
  id serial primary key,
  name text not null,
  email text unique,
  mentor_id int references authors
);
comment on table authors is 'Those who write. */ ''quoted'' ${text}';
create table books (
  id int generated always as identity primary key,
  title varchar(80) not null,
  author_id int not null references authors on delete cascade,
  editor_id int references authors,
  mood mood not null default 'fine',
  rating rating,
  price retail_price,
  doubled numeric generated always as (price * 2) stored,
  shape pair,
  spot point,
  grid int[][]
);
create table portraits (author_id int primary key references authors, caption text);
create table tags (code code primary key);
create table book_tags (book_id int references books on delete cascade, tag code references tags, primary key (tag, book_id));
create table follows (id serial primary key, follower_id int not null references authors, idol_id int not null references authors, unique (follower_id, idol_id));
create table reviews (book_id int references books, author_id int references authors, stars int, primary key (book_id, author_id));
create table letters (id int primary key, sent_to text references authors (email), author_id bigint references authors);

create table "Sales Dept"."Order" (
  "Order ID" bigint primary key,
  "select" text,
  "null" int,
  "2nd line" text,
  "2nd_line" text,
  "it's ""odd""" text,
  "constructor" text,
  "__proto__" text,
  "名前" text,
  "住所" text,
  mood "Sales Dept".mood
);
create table "Sales Dept"."Order Lines" (
  "Line" int,
  "OrderID" bigint references "Sales Dept"."Order",
  "BookID" int references books,
  primary key ("OrderID", "Line")
);
create table "Sales Dept".returns (
  order_no bigint,
  line_no int,
  seq int,
  reason text,
  primary key (order_no, line_no, seq),
  foreign key (order_no, line_no) references "Sales Dept"."Order Lines" ("OrderID", "Line")
);
create table archive.books (id int primary key, title text);
create table "a.b" (id int primary key, "ok?" boolean, "No." int);

create table tenants (id int primary key);
create table clients (tenant_id int references tenants, id int, name text, primary key (tenant_id, id));
create table invoices (
  tenant_id int references tenants,
  id int,
  client_id int,
  primary key (tenant_id, id),
  foreign key (tenant_id, client_id) references clients
);

create table events (id int, at timestamptz, note text, primary key (id, at)) partition by range (at);
create table events_2024 partition of events for values from ('2024-01-01Z') to ('2025-01-01Z');
create table events_rest partition of events default;
create table alarms (id int primary key, event_id int, event_at timestamptz, foreign key (event_id, event_at) references events);

create table samples (
  id uuid primary key default gen_random_uuid(),
  small smallint, big bigint, exact numeric, single real, wide double precision, flag boolean, fixed char(3), day date,
  clock time, local timestamp, instant timestamptz, span interval, bytes bytea, doc jsonb, cash money, address inet,
  period daterange, words text[], numbers int[], moods mood[], codes code[], flags boolean[], days date[], instants timestamptz[]
);

create table chicken (id int primary key);
create table egg (id int primary key references chicken deferrable);
alter table chicken add foreign key (id) references egg deferrable;
create table moods (label text not null unique);
create table audit_log (line text);
create table vehicles (id int primary key);
create table cars (primary key (id)) inherits (vehicles);
create view book_titles as select title from books;

insert into authors (name, email, mentor_id) values ('Ada', 'ada@example.com', null), ('Bo', 'bo@example.com', 1);
insert into books (title, author_id, editor_id, rating, price) values ('Tides', 1, 2, 'PG-13', 10), ('Reefs', 2, null, null, 4.25);
insert into portraits values (1, 'At sea');
insert into tags values ('sea'), ('sky');
insert into book_tags values (1, 'sea'), (1, 'sky'), (2, 'sea');
insert into follows (follower_id, idol_id) values (2, 1);
insert into reviews values (1, 2, 5);
insert into letters values (1, 'bo@example.com', 1);
insert into "Sales Dept"."Order" values (7, 's', 0, 'spaced', 'exact', 'odd', 'c', 'p', 'name', 'address', 'up');
insert into "Sales Dept"."Order Lines" values (1, 7, 1), (2, 7, 2);
insert into "Sales Dept".returns values (7, 2, 1, 'wet');
insert into archive.books values (1, 'Old');
insert into "a.b" values (1, true, 3);
insert into tenants values (1), (2);
insert into clients values (1, 1, 'One'), (2, 1, 'Two');
insert into invoices values (1, 1, 1), (2, 1, 1);
insert into events values (1, '2024-05-01 10:00:00.123456Z', 'spring'), (2, '2030-01-01Z', 'later');
insert into alarms values (1, 1, '2024-05-01 10:00:00.123456Z');
