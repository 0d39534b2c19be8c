CREATE TABLE public.author (
    id integer NOT NULL,
    name character varying(255) NOT NULL,
    email character varying(255),
    mentor_id integer
);
CREATE SEQUENCE public.author_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.author_id_seq OWNED BY public.author.id;
CREATE TABLE public.book (
    id integer NOT NULL,
    title character varying(255) NOT NULL,
    isbn character varying(255),
    price numeric(8,2),
    stock integer DEFAULT 0 NOT NULL,
    binding integer DEFAULT 0 NOT NULL,
    printed timestamp(6) with time zone,
    note character varying(255),
    cover bytea,
    cover_type character varying(255),
    version integer DEFAULT 1 NOT NULL,
    author_id integer NOT NULL
);
CREATE SEQUENCE public.book_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.book_id_seq OWNED BY public.book.id;
CREATE TABLE public.book_tags (
    book_id integer NOT NULL,
    tag_name character varying(255) NOT NULL
);
CREATE TABLE public.categories (
    id integer NOT NULL,
    category_name character varying(15) NOT NULL,
    description text,
    picture bytea,
    picture_type character varying(255)
);
CREATE SEQUENCE public.categories_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.categories_id_seq OWNED BY public.categories.id;
CREATE TABLE public.customers (
    id character varying(5) NOT NULL,
    company_name character varying(40) NOT NULL,
    contact_name character varying(30),
    contact_title character varying(30),
    address character varying(60),
    city character varying(15),
    region character varying(15),
    postal_code character varying(10),
    country character varying(15),
    phone character varying(24),
    fax character varying(24)
);
CREATE TABLE public.employee_territories (
    employee_id integer NOT NULL,
    territory_id character varying(20) NOT NULL
);
CREATE TABLE public.employees (
    id integer NOT NULL,
    last_name character varying(20) NOT NULL,
    first_name character varying(10) NOT NULL,
    title character varying(30),
    title_of_courtesy character varying(25),
    birth_date timestamp(6) with time zone,
    hire_date timestamp(6) with time zone,
    address character varying(60),
    city character varying(15),
    region character varying(15),
    postal_code character varying(10),
    country character varying(15),
    home_phone character varying(24),
    extension character varying(4),
    notes text,
    reports_to integer
);
CREATE SEQUENCE public.employees_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.employees_id_seq OWNED BY public.employees.id;
CREATE TABLE public.mikro_orm_migrations (
    id integer NOT NULL,
    name character varying(255) NOT NULL,
    executed_at timestamp(6) with time zone DEFAULT CURRENT_TIMESTAMP(6) NOT NULL
);
CREATE SEQUENCE public.mikro_orm_migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.mikro_orm_migrations_id_seq OWNED BY public.mikro_orm_migrations.id;
CREATE TABLE public.odata_repeatable_request (
    id text NOT NULL,
    fingerprint text NOT NULL,
    expires timestamp with time zone NOT NULL,
    response text
);
CREATE TABLE public.order_details (
    order_id integer NOT NULL,
    product_id integer NOT NULL,
    unit_price numeric(19,4) NOT NULL,
    quantity smallint NOT NULL,
    discount real NOT NULL
);
CREATE TABLE public.orders (
    id integer NOT NULL,
    customer_id character varying(5),
    employee_id integer,
    order_date timestamp(6) with time zone,
    required_date timestamp(6) with time zone,
    shipped_date timestamp(6) with time zone,
    ship_via integer,
    freight numeric(19,4),
    ship_name character varying(40),
    ship_address character varying(60),
    ship_city character varying(15),
    ship_region character varying(15),
    ship_postal_code character varying(10),
    ship_country character varying(15),
    version integer DEFAULT 1 NOT NULL
);
CREATE SEQUENCE public.orders_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.orders_id_seq OWNED BY public.orders.id;
CREATE TABLE public.products (
    id integer NOT NULL,
    product_name character varying(40) NOT NULL,
    supplier_id integer,
    category_id integer,
    quantity_per_unit character varying(20),
    unit_price numeric(19,4),
    units_in_stock smallint,
    units_on_order smallint,
    reorder_level smallint,
    discontinued boolean NOT NULL,
    version integer DEFAULT 1 NOT NULL
);
CREATE SEQUENCE public.products_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.products_id_seq OWNED BY public.products.id;
CREATE TABLE public.regions (
    id integer NOT NULL,
    region_description character varying(50) NOT NULL
);
CREATE TABLE public.shippers (
    id integer NOT NULL,
    company_name character varying(40) NOT NULL,
    phone character varying(24)
);
CREATE SEQUENCE public.shippers_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.shippers_id_seq OWNED BY public.shippers.id;
CREATE TABLE public.suppliers (
    id integer NOT NULL,
    company_name character varying(40) NOT NULL,
    contact_name character varying(30),
    contact_title character varying(30),
    address character varying(60),
    city character varying(15),
    region character varying(15),
    postal_code character varying(10),
    country character varying(15),
    phone character varying(24),
    fax character varying(24),
    home_page text
);
CREATE SEQUENCE public.suppliers_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.suppliers_id_seq OWNED BY public.suppliers.id;
CREATE TABLE public.tag (
    name character varying(255) NOT NULL
);
CREATE TABLE public.territories (
    id character varying(20) NOT NULL,
    territory_description character varying(50) NOT NULL,
    region_id integer NOT NULL
);
ALTER TABLE ONLY public.author ALTER COLUMN id SET DEFAULT nextval('public.author_id_seq'::regclass);
ALTER TABLE ONLY public.book ALTER COLUMN id SET DEFAULT nextval('public.book_id_seq'::regclass);
ALTER TABLE ONLY public.categories ALTER COLUMN id SET DEFAULT nextval('public.categories_id_seq'::regclass);
ALTER TABLE ONLY public.employees ALTER COLUMN id SET DEFAULT nextval('public.employees_id_seq'::regclass);
ALTER TABLE ONLY public.mikro_orm_migrations ALTER COLUMN id SET DEFAULT nextval('public.mikro_orm_migrations_id_seq'::regclass);
ALTER TABLE ONLY public.orders ALTER COLUMN id SET DEFAULT nextval('public.orders_id_seq'::regclass);
ALTER TABLE ONLY public.products ALTER COLUMN id SET DEFAULT nextval('public.products_id_seq'::regclass);
ALTER TABLE ONLY public.shippers ALTER COLUMN id SET DEFAULT nextval('public.shippers_id_seq'::regclass);
ALTER TABLE ONLY public.suppliers ALTER COLUMN id SET DEFAULT nextval('public.suppliers_id_seq'::regclass);
ALTER TABLE ONLY public.author
    ADD CONSTRAINT author_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.book
    ADD CONSTRAINT book_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.book_tags
    ADD CONSTRAINT book_tags_pkey PRIMARY KEY (book_id, tag_name);
ALTER TABLE ONLY public.categories
    ADD CONSTRAINT categories_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.customers
    ADD CONSTRAINT customers_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.employee_territories
    ADD CONSTRAINT employee_territories_pkey PRIMARY KEY (employee_id, territory_id);
ALTER TABLE ONLY public.employees
    ADD CONSTRAINT employees_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.mikro_orm_migrations
    ADD CONSTRAINT mikro_orm_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.odata_repeatable_request
    ADD CONSTRAINT odata_repeatable_request_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.order_details
    ADD CONSTRAINT order_details_pkey PRIMARY KEY (order_id, product_id);
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.regions
    ADD CONSTRAINT regions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.shippers
    ADD CONSTRAINT shippers_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.suppliers
    ADD CONSTRAINT suppliers_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tag
    ADD CONSTRAINT tag_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.territories
    ADD CONSTRAINT territories_pkey PRIMARY KEY (id);
CREATE INDEX employee_territories_territory_id_index ON public.employee_territories USING btree (territory_id);
CREATE INDEX employees_reports_to_index ON public.employees USING btree (reports_to);
CREATE INDEX odata_repeatable_request_expires_index ON public.odata_repeatable_request USING btree (expires);
CREATE INDEX order_details_product_id_index ON public.order_details USING btree (product_id);
CREATE INDEX orders_customer_id_index ON public.orders USING btree (customer_id);
CREATE INDEX orders_employee_id_index ON public.orders USING btree (employee_id);
CREATE INDEX orders_ship_via_index ON public.orders USING btree (ship_via);
CREATE INDEX orders_shipped_date_index ON public.orders USING btree (shipped_date);
CREATE INDEX products_category_id_index ON public.products USING btree (category_id);
CREATE INDEX products_supplier_id_index ON public.products USING btree (supplier_id);
CREATE INDEX territories_region_id_index ON public.territories USING btree (region_id);
ALTER TABLE ONLY public.author
    ADD CONSTRAINT author_mentor_id_foreign FOREIGN KEY (mentor_id) REFERENCES public.author(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.book
    ADD CONSTRAINT book_author_id_foreign FOREIGN KEY (author_id) REFERENCES public.author(id);
ALTER TABLE ONLY public.book_tags
    ADD CONSTRAINT book_tags_book_id_foreign FOREIGN KEY (book_id) REFERENCES public.book(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.book_tags
    ADD CONSTRAINT book_tags_tag_name_foreign FOREIGN KEY (tag_name) REFERENCES public.tag(name) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.employee_territories
    ADD CONSTRAINT employee_territories_employee_id_foreign FOREIGN KEY (employee_id) REFERENCES public.employees(id) ON UPDATE CASCADE;
ALTER TABLE ONLY public.employee_territories
    ADD CONSTRAINT employee_territories_territory_id_foreign FOREIGN KEY (territory_id) REFERENCES public.territories(id) ON UPDATE CASCADE;
ALTER TABLE ONLY public.employees
    ADD CONSTRAINT employees_reports_to_foreign FOREIGN KEY (reports_to) REFERENCES public.employees(id);
ALTER TABLE ONLY public.order_details
    ADD CONSTRAINT order_details_order_id_foreign FOREIGN KEY (order_id) REFERENCES public.orders(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.order_details
    ADD CONSTRAINT order_details_product_id_foreign FOREIGN KEY (product_id) REFERENCES public.products(id) ON UPDATE CASCADE;
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_customer_id_foreign FOREIGN KEY (customer_id) REFERENCES public.customers(id);
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_employee_id_foreign FOREIGN KEY (employee_id) REFERENCES public.employees(id);
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_ship_via_foreign FOREIGN KEY (ship_via) REFERENCES public.shippers(id);
ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_category_id_foreign FOREIGN KEY (category_id) REFERENCES public.categories(id);
ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_supplier_id_foreign FOREIGN KEY (supplier_id) REFERENCES public.suppliers(id);
ALTER TABLE ONLY public.territories
    ADD CONSTRAINT territories_region_id_foreign FOREIGN KEY (region_id) REFERENCES public.regions(id);
select setval('author_id_seq', 3);
select setval('book_id_seq', 3);
select setval('categories_id_seq', 8);
select setval('employees_id_seq', 9);
select setval('mikro_orm_migrations_id_seq', 2);
select setval('orders_id_seq', 10260);
select setval('products_id_seq', 77);
select setval('shippers_id_seq', 7);
select setval('suppliers_id_seq', 29);
-- transaction 2002
insert into mikro_orm_migrations select * from unnest(array[
'(1,0001-create-tables,"2026-12-21 09:25:56.180836+00")'
]::mikro_orm_migrations[]);
-- transaction 2003
insert into mikro_orm_migrations select * from unnest(array[
'(2,0002-add-category-pictures,"2026-12-21 09:25:56.180836+00")'
]::mikro_orm_migrations[]);
-- transaction 2004
insert into categories select * from unnest(array[
'(2,Condiments,"Mustard, Aïoli, Chutney, Jalapeño Relish, Pesto and more",,)',
'(3,Confections,"Pralinés, Shortbread, Turrón, Fudge, Lebkuchen and more",,)',
'(4,"Dairy Products","Gruyère, Cheddar, Chèvre, Pecorino, Brie and more",,)',
'(5,Grains/Cereals,"Müsli, Linguine, Knäckebröd, Couscous, Oats and more",,)',
'(6,Meat/Poultry,"Jamón, Pâté, Bratwurst, Duck Confit, Salami and more",,)',
'(7,Produce,"Figs, Olives, Açaí, Chestnuts, Artichokes and more",,)',
'(8,Seafood,"Sardines, Herring, Crab, Anchovies, Mussels and more",,)'
]::categories[]);
insert into customers select * from unnest(array[
'(AKESS,"Åkesson & Döttrar","Åsa Åkesson",Accountant,"Storgatan 12",Malmö,,"916 88",Sweden,"029-86 36 11",)',
'(ANATR,"Ana Trujillo Emparedados y helados","Ana Trujillo","Sales Representative","Plaza Mayor 4","México D.F.",,10539,Mexico,"(55) 555-3872",)',
'(ANTIA,"Antica Bottega Ferrari","Chiara Greco",Accountant,"Via dell''Olmo 13",Forlì,,02344,Italy,"043 9242997","005 4483426")',
'(ANTIC,"Antica Bottega Ferrari","Enzo D''Angelo",Owner,"Corso Libertà 37",Forlì,,26247,Italy,"017 5351292",)',
'(ANTIP,"Antica Bottega Greco","Niccolò Greco",Accountant,"Corso Libertà 37",Forlì,,06901,Italy,"011 4583153","094 3502650")',
'(ANTON,"Antonio Moreno Taquería","Antonio Moreno",Buyer,"Plaza Mayor 4","México D.F.",,32705,Mexico,"(55) 555-1518",)',
'(AROUT,"Around the Horn","Thomas Hardy","Sales Manager","16 Mill Lane","King''s Lynn",Norfolk,"PY4 5YE",UK,"01632 960824",)',
'(BENNE,"Bennett Fine Foods","Niamh Harper","Sales Representative","18 Mill Lane",London,,"DD0 7MJ",UK,"01632 960164",)',
'(BENNZ,"Bennett & Sons","Owen O''Brien","Sales Representative","221 St. John''s Road",Leeds,,"BT2 8HC",UK,"01632 960363","01632 960139")',
'(BERGS,"Berglunds snabbköp","Christina Berglund","Head of Purchasing","Ängsvägen 25",Umeå,,"478 58",Sweden,"037-13 83 74","053-96 29 92")',
'(BODEG,"Bodega García","José Peña",Owner,"Calle del Río 16","México D.F.",,61516,Mexico,"(55) 555-2137","(55) 555-7005")',
'(BODEK,"Bodega Domínguez","Andrés Navarro",Accountant,"Plaza Mayor 4",Málaga,,17217,Spain,"933 995 108","927 410 415")',
'(BRAND,"Brandão Importações","João Rocha",Accountant,"Praça da Estação 21",Belém,PA,71573-820,Brazil,"(11) 555-0928",)',
'(BRANG,"Brandt & Söhne","Björn Schäfer",Accountant,"Am Markt 3",Köln,,11431,Germany,"087 9619336","048 8909977")',
'(ELLIS,"Ellis Fine Foods","Claire Ellis","Sales Manager","18 Mill Lane",Galway,"Co. Galway",,Ireland,"034 760 0273","063 735 8001")',
'(EMPOH,"Empório Simões","Sérgio Rocha",Accountant,"Avenida Atlântica 611",Belém,PA,81839-279,Brazil,"(11) 555-9646","(11) 555-5237")',
'(EMPOR,"Empório Gonçalves","Beatriz Rocha",Owner,"Avenida Atlântica 666",Belém,PA,02545-808,Brazil,"(11) 555-8348","(11) 555-7007")',
'(EPICE,"Épicerie Bérenger","Benoît D''Aubigné","Sales Representative","21 avenue des Châtaigniers",Paris,,29280,France,"07 76 26 75 39","06 67 56 38 63")',
'(EPICH,"Épicerie Rousseau","Hélène Moreau","Sales Representative","14 rue de l''Église",Laval,Québec,"H5B 1E2",Canada,"(514) 555-4760","(514) 555-8852")',
'(EPICL,"Épicerie Faure","Luc Lefèvre","Head of Purchasing","25 avenue des Châtaigniers",Nîmes,,91540,France,"03 24 94 87 24","07 24 21 67 26")',
'(EPICT,"Épicerie Girard","Amélie Rousseau",Accountant,"18 rue de l''Église",Paris,,97612,France,"08 99 41 02 16","01 28 91 46 70")',
'(EPICU,"Épicerie Girard","François Faure","Sales Representative","23 avenue des Châtaigniers",Nîmes,,12757,France,"09 26 20 52 77",)',
'(EPICX,"Épicerie Faure","Chloé Lefèvre",Accountant,"8 place d''Armes",Nîmes,,49122,France,"05 43 73 82 28","01 48 71 71 02")',
'(FEINA,"Feinkost Müller","Heike Köhler","Head of Purchasing","Königstraße 25",Köln,,39441,Germany,"013 8631654","007 8774755")',
'(FEINC,"Feinkost Lindner","Jürgen Schäfer",Accountant,"Mühlenweg 19",Hamburg,,66086,Germany,"077 8852284","008 2393077")',
'(FEINJ,"Feinkost Brandt","Sabine Müller","Sales Representative","Am Markt 3",Hamburg,,78427,Germany,"072 7557697","005 9136923")',
'(FEINK,"Feinkost Schäfer","Björn Brandt",Accountant,"Mühlenweg 11",Linz,,4246,Austria,"0894 877469","0102 645490")',
'(FEINQ,"Feinkost Müller","Lukas Müller",Owner,"Am Markt 3",Düsseldorf,,57056,Germany,"094 5453102","099 3864404")',
'(FEINT,"Feinkost Weiß","Heike Müller","Sales Manager","Am Markt 3",Zürich,,2215,Switzerland,"013 293 14 02",)',
'(FRAJP,"Fratelli Bellini","Chiara Bellini","Sales Manager","Piazza Dante 7",Forlì,,66071,Italy,"020 7279799",)',
'(FRATE,"Fratelli Dell''Orso","Chiara Cantù","Sales Manager","Corso Libertà 38",Torino,,65813,Italy,"069 4407855",)',
'(FRATF,"Fratelli Ferrari","Chiara Greco",Accountant,"Piazza Dante 7",Torino,,99221,Italy,"088 2330546",)',
'(FRATR,"Fratelli Ferrari","Niccolò Greco",Buyer,"Via dell''Olmo 13",L''Aquila,,06574,Italy,"026 7363301","099 9995049")',
'(GARCI,"García e Hijos","Lucía Ibáñez","Sales Manager","Avenida Bolívar 287",Málaga,,80059,Spain,"913 545 770","912 728 816")',
'(GEWQK,"Gewürzhaus Weiß","Lukas Köhler",Accountant,"Königstraße 23",Linz,,8773,Austria,"0182 705217","0648 705468")',
'(GEWUR,"Gewürzhaus Krüger","Käthe Krüger","Head of Purchasing","Mühlenweg 14",Linz,,4374,Austria,"0023 524014",)',
'(GEWUS,"Gewürzhaus Weiß","Heike Brandt",Accountant,"Königstraße 21",Linz,,3537,Austria,"0113 658212","0938 928255")',
'(GEWUW,"Gewürzhaus Müller","Heike Lindner",Accountant,"Am Markt 3",München,,56357,Germany,"075 4467107",)',
'(GEWUX,"Gewürzhaus Weiß","Käthe Vogel",Buyer,"Mühlenweg 10",Wien,,2352,Austria,"0395 062577","0768 997205")',
'(HARPE,"Harper & Sons","Niamh Bennett",Buyer,"264 St. John''s Road","Dún Laoghaire","Co. Dublin",,Ireland,"040 214 8684","072 114 4647")',
'(HARPH,"Harper Fine Foods","Claire Doyle","Head of Purchasing","12 Mill Lane",Galway,"Co. Galway",,Ireland,"016 156 7217",)',
'(HARPJ,"Harper Provisions Ltd.","Owen Bennett","Head of Purchasing","287 St. John''s Road","Dún Laoghaire","Co. Dublin",,Ireland,"049 868 8502","001 394 1961")',
'(HOLMD,"Holm & Döttrar","Märta Sjöberg",Accountant,"Storgatan 12",Malmö,,"566 50",Sweden,"061-98 36 04","042-51 23 62")',
'(HOLMV,"Holm & Döttrar","Nils Sjöberg","Head of Purchasing","Ängsvägen 25",Malmö,,"279 89",Sweden,"077-26 28 90",)',
'(IBANE,"Ibáñez e Hijos","Pilar García",Owner,"Plaza Mayor 4","A Coruña",,19424,Spain,"925 871 416","940 451 233")',
'(KOHLD,"Köhler Lebensmittel GmbH","Jürgen Weiß",Accountant,"Am Markt 3",Düsseldorf,,48095,Germany,"087 0505789","060 1768459")',
'(KOHLE,"Köhler & Söhne","Lukas Brandt","Head of Purchasing","Mühlenweg 13",Basel,,5722,Switzerland,"069 250 91 22","014 866 98 10")',
'(KOHLY,"Köhler & Söhne","Jürgen Brandt","Sales Manager","Am Markt 3",Basel,,6263,Switzerland,"085 397 83 21","044 147 51 09")',
'(LETAG,"L''Étal Bérenger","Amélie D''Aubigné",Buyer,"8 place d''Armes",Lyon,,49557,France,"02 63 45 05 85","06 48 31 49 89")',
'(LETAL,"L''Étal Faure","Luc Moreau",Owner,"21 avenue des Châtaigniers",Montréal,Québec,"H5A 7K0",Canada,"(514) 555-6929","(514) 555-3510")',
'(LINDN,"Lindner Lebensmittel GmbH","Jürgen Brandt",Accountant,"Mühlenweg 12",Linz,,6321,Austria,"0457 136665","0499 470883")',
'(LINDS,"Lindström & Döttrar","Märta Åkesson","Head of Purchasing","Storgatan 15",Umeå,,"665 98",Sweden,"037-47 17 10","057-16 74 30")',
'(MAISO,"Maison D''Aubigné","Chloé Faure",Buyer,"22 avenue des Châtaigniers",Nîmes,,28313,France,"04 87 26 11 29","02 83 05 92 07")',
'(MAISS,"Maison Bérenger","Amélie Bérenger","Sales Representative","27 avenue des Châtaigniers",Laval,Québec,"H8T 7O2",Canada,"(514) 555-2977",)',
'(MERCE,"Mercearia Simões","Mônica Araújo",Buyer,"Avenida Atlântica 607","São Paulo",SP,03123-921,Brazil,"(11) 555-0500","(11) 555-1795")',
'(MOREA,"Moreau et Frères","Benoît Faure",Buyer,"8 place d''Armes",Laval,Québec,"H2F 8Z3",Canada,"(514) 555-3951","(514) 555-9022")',
'(MULEM,"Müller & Söhne","Björn Lindner",Buyer,"Am Markt 3",Hamburg,,57104,Germany,"060 5738609",)',
'(MULLB,"Müller Lebensmittel GmbH","Jürgen Weiß",Owner,"Mühlenweg 10",München,,95296,Germany,"018 9771632",)',
'(MULLE,"Müller & Söhne","Käthe Brandt",Accountant,"Am Markt 3",Zürich,,2153,Switzerland,"030 371 24 36","089 433 70 73")',
'(MUNOZ,"Muñoz e Hijos","Ramón Ibáñez","Sales Representative","Plaza Mayor 4","México D.F.",,04973,Mexico,"(55) 555-6493","(55) 555-4831")',
'(OBERG,"Öberg & Döttrar","Linnéa Öberg",Accountant,"Storgatan 10",Umeå,,"997 83",Sweden,"072-39 20 85","034-66 41 29")',
'(OBRIE,"O''Brien Fine Foods","Henry Doyle","Sales Manager","44 Harbour Street",London,,"NT8 4XM",UK,"01632 960115","01632 960382")',
'(OBRIG,"O''Brien Provisions Ltd.","Claire Ellis",Accountant,"760 Orchard Avenue",London,,"OV2 3OM",UK,"01632 960770",)',
'(OBRIU,"O''Brien''s Corner Market","Declan Doyle",Owner,"44 Harbour Street",Galway,"Co. Galway",,Ireland,"082 173 3345","073 872 8304")',
'(ONEIL,"O''Neill''s Corner Market","Alice Whitfield","Sales Representative","287 St. John''s Road","Dún Laoghaire","Co. Dublin",,Ireland,"046 018 4613","042 648 6919")',
'(ONEIS,"O''Neill Provisions Ltd.","Declan Whitfield","Head of Purchasing","45 Harbour Street",Galway,"Co. Galway",,Ireland,"092 601 4807","019 622 9609")',
'(ONEIW,"O''Neill Fine Foods","Henry Doyle","Sales Manager","46 Harbour Street",Portland,OR,97205,USA,"(206) 555-2616",)',
'(ORTEG,"Ortega e Hijos","Pilar Domínguez",Accountant,"Avenida Bolívar 243","A Coruña",,22977,Spain,"985 325 766","926 815 653")',
'(ORTER,"Ortega e Hijos","Ramón Domínguez","Head of Purchasing","Plaza Mayor 4","A Coruña",,00173,Spain,"913 814 653","944 961 671")',
'(PANAD,"Panadería Peña","Pilar Muñoz",Owner,"Plaza Mayor 4",Madrid,,20656,Spain,"956 735 446","937 385 208")',
'(PANAE,"Panadería García","Andrés Navarro",Owner,"Avenida Bolívar 255","México D.F.",,04807,Mexico,"(55) 555-5632","(55) 555-3996")',
'(PANAG,"Panadería García","Lucía Navarro",Owner,"Avenida Bolívar 277","México D.F.",,23828,Mexico,"(55) 555-9008","(55) 555-6286")',
'(SALUI,"Salumeria D''Angelo","Chiara Dell''Orso",Buyer,"Piazza Dante 7",Torino,,04649,Italy,"094 8095794","079 7849447")',
'(SALUM,"Salumeria Greco","Enzo D''Angelo",Owner,"Corso Libertà 37",Forlì,,99967,Italy,"078 9643839","027 2284074")',
'(SJOBE,"Sjöberg & Döttrar","Linnéa Sjöberg",Owner,"Storgatan 15",Umeå,,"110 63",Sweden,"036-78 05 13",)',
'(SJOBH,"Sjöberg & Döttrar","Märta Lindström","Sales Representative","Ängsvägen 26",Umeå,,"056 51",Sweden,"044-33 17 88","066-67 73 54")',
'(SKAFF,"Skafferiet Åkesson","Göran Öberg","Sales Representative","Storgatan 15",Umeå,,"330 58",Sweden,"051-88 40 48","057-38 89 75")',
'(SKAFH,"Skafferiet Åkesson","Göran Sjöberg","Sales Manager","Kvarngränd 5",Göteborg,,"556 32",Sweden,"098-45 77 11","009-90 51 47")',
'(TANNE,"Tanner & Sons","Brian Walker","Sales Manager","12 Mill Lane",Seattle,WA,96528,USA,"(206) 555-6527","(206) 555-4644")',
'(TANNT,"Tanner Fine Foods","Brian Bennett",Accountant,"790 Orchard Avenue","Dún Laoghaire","Co. Dublin",,Ireland,"016 844 9889","082 619 3963")',
'(ULTRA,"Ultramarinos Ibáñez","Lucía Ibáñez","Sales Representative","Plaza Mayor 4","México D.F.",,61139,Mexico,"(55) 555-7043","(55) 555-6299")',
'(ULTRD,"Ultramarinos Muñoz","Inés Domínguez","Sales Manager","Avenida Bolívar 253",Mérida,,14847,Mexico,"(55) 555-8710","(55) 555-3227")',
'(ULTRP,"Ultramarinos Domínguez","José Ibáñez",Buyer,"Calle del Río 16",Mérida,,62383,Mexico,"(55) 555-2424","(55) 555-9817")',
'(VOGEL,"Vogel Lebensmittel GmbH","Heike Krüger",Accountant,"Am Markt 3",Köln,,41929,Germany,"019 2263428","087 3959394")',
'(WALKE,"Walker & Sons","Brian O''Neill",Buyer,"241 St. John''s Road","Coeur d''Alene",ID,94062,USA,"(206) 555-3864","(206) 555-6764")',
'(WALKU,"Walker Fine Foods","Fiona Marsh","Sales Representative","763 Orchard Avenue","King''s Lynn",Norfolk,"KO3 6VC",UK,"01632 960889",)',
'(WEISS,"Weiß & Söhne","Sabine Vogel",Accountant,"Lindenallee 57",Basel,,2143,Switzerland,"054 323 82 24",)',
'(WEISV,"Weiß Lebensmittel GmbH","Heike Schäfer","Head of Purchasing","Königstraße 25",Linz,,9285,Austria,"0023 840884","0790 884662")',
'(WHITF,"Whitfield''s Corner Market","Owen Doyle",Owner,"47 Harbour Street",London,,"RR5 1JX",UK,"01632 960041",)',
'(WHITU,"Whitfield''s Pantry","Claire O''Brien","Sales Manager","746 Orchard Avenue",Galway,"Co. Galway",,Ireland,"097 030 0400","012 790 3126")'
]::customers[]);
insert into employee_territories select * from unnest(array[
'(2,01173)',
'(2,02730)',
'(2,04287)',
'(2,05671)',
'(2,05844)',
'(2,07401)',
'(2,08958)',
'(3,01346)',
'(3,02903)',
'(3,04460)',
'(3,06017)',
'(3,07574)',
'(3,09131)',
'(4,01346)',
'(4,01519)',
'(4,04460)',
'(4,04633)',
'(4,06190)',
'(4,09131)',
'(4,09304)',
'(5,01519)',
'(5,01692)',
'(5,04806)',
'(5,06363)',
'(5,07920)',
'(5,09477)',
'(6,01865)',
'(6,03422)',
'(6,04806)',
'(6,04979)',
'(6,06363)',
'(6,06536)',
'(6,08093)',
'(6,09650)',
'(7,02038)',
'(7,03595)',
'(7,06709)',
'(7,08266)',
'(7,09823)',
'(8,03768)',
'(8,05325)',
'(8,06882)',
'(8,08439)',
'(8,09996)',
'(9,02384)',
'(9,03941)',
'(9,05325)',
'(9,05498)',
'(9,10169)'
]::employee_territories[]);
insert into employees select * from unnest(array[
'(2,Walker,Claire,"Sales Manager",,"1968-03-19 00:00:00+00","1994-01-14 00:00:00+00","13 Mill Lane",Seattle,WA,99667,USA,"(206) 555-1243",4669,"Claire studied marketing before joining the company.",1)',
'(3,Schäfer,Heike,"Sales Representative",,"1957-05-31 00:00:00+00","1994-06-20 00:00:00+00","759 Orchard Avenue",Leeds,,"KZ9 1VL",UK,"01632 960563",4809,"Heike studied marketing before joining the company.",1)',
'(4,Öberg,Åsa,"Sales Representative",,"1944-12-06 00:00:00+00","1992-04-27 00:00:00+00","737 Orchard Avenue",Leeds,,"MG5 1HM",UK,"01632 960024",4382,"Åsa studied modern languages before joining the company.",1)',
'(5,Harper,Henry,"Sales Representative",Dr.,"1945-05-05 00:00:00+00","1992-07-03 00:00:00+00","298 St. John''s Road",Portland,OR,98401,USA,"(206) 555-3112",4646,,1)',
'(6,Ibáñez,Pilar,"Sales Representative",,"1955-07-20 00:00:00+00","1992-10-28 00:00:00+00","45 Harbour Street",Leeds,,"CB2 0LY",UK,"01632 960594",4550,"Pilar studied food science before joining the company.",2)',
'(7,Harper,Brian,"Sales Representative",,"1962-08-10 00:00:00+00","1994-11-12 00:00:00+00","47 Harbour Street",Seattle,WA,95112,USA,"(206) 555-1994",4480,"Brian studied history before joining the company.",2)',
'(8,Doyle,Niamh,"Sales Representative",,"1952-01-11 00:00:00+00","1993-03-18 00:00:00+00","16 Mill Lane","Coeur d''Alene",ID,97068,USA,"(206) 555-2989",4157,"Niamh studied marketing before joining the company.",2)',
'(9,O''Brien,Brian,"Sales Representative",,"1970-06-18 00:00:00+00","1995-10-08 00:00:00+00","251 St. John''s Road",Seattle,WA,94749,USA,"(206) 555-2314",4599,"Brian studied food science before joining the company.",2)'
]::employees[]);
insert into order_details select * from unnest(array[
'(10248,16,20.2000,7,0)',
'(10248,71,3.2000,6,0.05)',
'(10248,9,2.6000,37,0.25)',
'(10250,15,24.8000,11,0.15)',
'(10250,17,65.2000,5,0)',
'(10250,45,39.0000,65,0.2)',
'(10250,49,25.6000,32,0)',
'(10250,62,12.2000,22,0.15)',
'(10251,21,13.4000,32,0)',
'(10251,51,4.0000,58,0)',
'(10251,53,15.4000,52,0)',
'(10252,51,5.0000,58,0)',
'(10252,66,31.5000,45,0)',
'(10252,70,2.7500,1,0)',
'(10253,21,16.7500,3,0)',
'(10253,50,11.7500,5,0.05)',
'(10254,3,51.0000,31,0)',
'(10254,32,40.5000,19,0)',
'(10254,40,6.2500,20,0)',
'(10254,50,11.7500,25,0)',
'(10254,8,35.2500,31,0)',
'(10255,3,51.0000,5,0)',
'(10255,36,7.2500,6,0)',
'(10256,15,31.0000,34,0.1)',
'(10256,44,22.2500,1,0.05)',
'(10257,19,3.0000,2,0)',
'(10257,24,13.2500,9,0)',
'(10258,30,26.5000,25,0)',
'(10258,57,39.5000,26,0)',
'(10258,65,10.5000,7,0)',
'(10259,13,66.2500,55,0)',
'(10259,27,4.2500,58,0)',
'(10259,54,40.0000,76,0.1)',
'(10259,6,7.0000,21,0)',
'(10259,61,62.2500,46,0.25)'
]::order_details[]);
insert into orders select * from unnest(array[
'(10250,ANTON,3,"1996-11-03 00:00:00+00","1996-12-01 00:00:00+00","1996-11-06 00:00:00+00",4,14.2800,"Antonio Moreno Taquería","Plaza Mayor 4","México D.F.",,32705,Mexico,1)',
'(10251,AROUT,9,"1997-01-03 00:00:00+00","1997-01-31 00:00:00+00","1997-01-08 00:00:00+00",1,174.4500,"Around the Horn","16 Mill Lane","King''s Lynn",Norfolk,"PY4 5YE",UK,1)',
'(10252,BERGS,9,"1997-03-05 00:00:00+00","1997-03-19 00:00:00+00","1997-03-13 00:00:00+00",1,2.1300,"Berglunds snabbköp","Ängsvägen 25",Umeå,,"478 58",Sweden,1)',
'(10253,OBRIE,4,"1997-05-05 00:00:00+00","1997-06-02 00:00:00+00","1997-05-10 00:00:00+00",5,10.7600,"O''Brien Fine Foods","44 Harbour Street",London,,"NT8 4XM",UK,1)',
'(10254,MAISO,2,"1997-07-05 00:00:00+00","1997-08-16 00:00:00+00","1997-07-18 00:00:00+00",3,126.9800,"Maison D''Aubigné","22 avenue des Châtaigniers",Nîmes,,28313,France,1)',
'(10255,FRATE,7,"1997-09-04 00:00:00+00","1997-10-02 00:00:00+00","1997-09-10 00:00:00+00",4,3.0900,"Fratelli Dell''Orso","Corso Libertà 38",Torino,,65813,Italy,1)',
'(10256,BERGS,1,"1997-11-04 00:00:00+00","1997-12-02 00:00:00+00","1997-11-20 00:00:00+00",6,38.4600,"Berglunds snabbköp","Ängsvägen 25",Umeå,,"478 58",Sweden,1)',
'(10257,BRAND,5,"1998-01-04 00:00:00+00","1998-02-01 00:00:00+00","1998-01-05 00:00:00+00",5,27.4800,"Brandão Importações","Praça da Estação 21",Belém,PA,71573-820,Brazil,1)',
'(10258,LETAG,8,"1998-03-06 00:00:00+00","1998-04-17 00:00:00+00","1998-03-10 00:00:00+00",2,104.4900,"L''Étal Bérenger","8 place d''Armes",Lyon,,49557,France,1)',
'(10259,MAISO,1,"1998-05-06 00:00:00+00","1998-06-03 00:00:00+00",,3,26.9300,"Maison D''Aubigné","22 avenue des Châtaigniers",Nîmes,,28313,France,1)'
]::orders[]);
insert into products select * from unnest(array[
'(1,"Captain''s Pale Ale",28,1,"48 bottles",52.0000,86,0,5,f,1)',
'(10,"Nonna''s Aïoli",2,2,"12 jars",13.7500,39,0,15,f,1)',
'(11,"Old Harbour Shortbread",22,3,"6 boxes",44.5000,23,0,20,f,1)',
'(12,"Côte d''Azur Cheddar",22,4,"12 wheels",26.0000,0,20,10,f,1)',
'(13,"Golden Linguine",2,5,"12 bags",66.2500,53,0,10,f,1)',
'(14,"Fjäll Pâté",20,6,"12 packs",37.5000,96,0,0,f,1)',
'(15,"Meadow Olives",15,7,"10 crates",31.0000,46,0,10,f,1)',
'(16,"Señorío Herring",22,8,"12 tins",25.2500,54,0,20,f,1)',
'(17,"Nonna''s Green Tea",23,1,"48 bottles",81.5000,98,0,5,f,1)',
'(18,"Old Harbour Chutney",8,2,"6 jars",17.5000,77,0,0,f,1)',
'(19,"Côte d''Azur Turrón",18,3,"48 boxes",3.0000,16,100,25,f,1)',
'(2,"Highland Mustard",8,2,"6 jars",57.5000,121,0,15,f,1)',
'(20,"Golden Chèvre",12,4,"48 wheels",11.0000,77,0,0,f,1)',
'(21,"Fjäll Knäckebröd",22,5,"12 bags",16.7500,4,20,10,f,1)',
'(22,"Meadow Bratwurst",27,6,"12 packs",4.7500,0,0,0,t,1)',
'(23,"Señorío Açaí",10,7,"12 crates",104.2500,46,0,15,f,1)',
'(24,"Captain''s Crab",11,8,"48 tins",13.2500,112,0,15,f,1)',
'(25,"Old Harbour Café Crème",27,1,"24 bottles",18.2500,124,0,20,f,1)',
'(26,"Côte d''Azur Jalapeño Relish",6,2,"6 jars",16.0000,28,0,10,f,1)',
'(27,"Golden Fudge",27,3,"24 boxes",4.2500,5,90,20,f,1)',
'(28,"Fjäll Pecorino",21,4,"10 wheels",16.0000,59,0,30,t,1)',
'(29,"Meadow Couscous",8,5,"10 bags",56.5000,52,0,5,f,1)',
'(3,"Nonna''s Pralinés",24,3,"10 boxes",51.0000,19,50,30,f,1)',
'(30,"Señorío Duck Confit",18,6,"12 packs",26.5000,5,0,0,f,1)',
'(31,"Captain''s Chestnuts",6,7,"12 crates",14.5000,49,0,20,f,1)',
'(32,"Highland Anchovies",23,8,"10 tins",40.5000,0,70,5,f,1)',
'(33,"Côte d''Azur Cider",7,1,"48 bottles",26.2500,99,0,20,f,1)',
'(34,"Golden Pesto",8,2,"24 jars",50.0000,45,0,10,f,1)',
'(35,"Fjäll Lebkuchen",15,3,"12 boxes",13.5000,59,0,20,f,1)',
'(36,"Meadow Brie",28,4,"48 wheels",7.2500,26,0,20,f,1)',
'(37,"Señorío Oats",29,5,"12 bags",19.0000,25,0,10,f,1)',
'(38,"Captain''s Salami",22,6,"48 packs",27.2500,29,0,10,f,1)',
'(39,"Highland Artichokes",4,7,"6 crates",42.2500,58,0,0,f,1)',
'(4,"Old Harbour Gruyère",10,4,"10 wheels",13.5000,72,0,25,f,1)',
'(40,"Nonna''s Mussels",9,8,"10 tins",6.2500,3,30,20,f,1)',
'(41,"Golden Pale Ale",28,1,"10 bottles",5.5000,102,0,15,f,1)',
'(42,"Fjäll Mustard",28,2,"10 jars",3.7500,114,0,0,f,1)',
'(43,"Meadow Pralinés",22,3,"24 boxes",76.5000,102,0,20,f,1)',
'(44,"Señorío Gruyère",29,4,"48 wheels",22.2500,113,0,5,f,1)',
'(45,"Captain''s Müsli",28,5,"24 bags",48.7500,80,0,10,f,1)',
'(46,"Highland Jamón",2,6,"24 packs",11.0000,94,0,0,f,1)',
'(47,"Nonna''s Figs",16,7,"48 crates",6.7500,0,0,20,t,1)',
'(48,"Old Harbour Sardines",1,8,"6 tins",2.5000,15,30,25,f,1)',
'(49,"Fjäll Rosé",25,1,"6 bottles",32.0000,48,0,15,f,1)',
'(5,"Côte d''Azur Müsli",3,5,"48 bags",7.2500,75,0,5,f,1)',
'(50,"Meadow Aïoli",16,2,"24 jars",11.7500,72,0,0,f,1)',
'(51,"Señorío Shortbread",9,3,"6 boxes",5.0000,0,90,15,f,1)',
'(52,"Captain''s Cheddar",3,4,"10 wheels",58.2500,42,0,15,f,1)',
'(53,"Highland Linguine",10,5,"6 bags",19.2500,21,0,15,f,1)',
'(54,"Nonna''s Pâté",12,6,"10 packs",40.0000,43,0,15,f,1)',
'(55,"Old Harbour Olives",25,7,"48 crates",13.2500,53,0,10,f,1)',
'(56,"Côte d''Azur Herring",14,8,"24 tins",25.2500,22,0,10,f,1)',
'(57,"Meadow Green Tea",8,1,"12 bottles",39.5000,74,0,25,f,1)',
'(58,"Señorío Chutney",8,2,"24 jars",12.2500,90,0,15,f,1)',
'(59,"Captain''s Turrón",17,3,"10 boxes",64.2500,76,0,20,f,1)',
'(6,"Golden Jamón",21,6,"6 packs",7.0000,8,60,15,f,1)',
'(60,"Highland Chèvre",20,4,"12 wheels",9.0000,109,0,10,f,1)',
'(61,"Nonna''s Knäckebröd",26,5,"12 bags",62.2500,73,0,15,f,1)',
'(62,"Old Harbour Bratwurst",22,6,"12 packs",15.2500,15,0,0,f,1)',
'(63,"Côte d''Azur Açaí",24,7,"12 crates",18.5000,0,30,15,f,1)',
'(64,"Golden Crab",23,8,"24 tins",24.5000,92,0,30,f,1)',
'(65,"Señorío Café Crème",12,1,"48 bottles",10.5000,45,0,0,f,1)',
'(66,"Captain''s Jalapeño Relish",23,2,"6 jars",31.5000,80,0,0,t,1)',
'(67,"Highland Fudge",14,3,"10 boxes",5.0000,71,0,15,t,1)',
'(68,"Nonna''s Pecorino",12,4,"48 wheels",16.5000,40,0,30,f,1)',
'(69,"Old Harbour Couscous",10,5,"24 bags",4.2500,49,0,5,f,1)',
'(7,"Fjäll Figs",8,7,"48 crates",5.0000,39,0,15,f,1)',
'(70,"Côte d''Azur Duck Confit",8,6,"12 packs",2.7500,65,0,25,f,1)',
'(71,"Golden Chestnuts",12,7,"48 crates",4.0000,4,0,20,t,1)',
'(72,"Fjäll Anchovies",27,8,"10 tins",22.0000,0,0,0,f,1)',
'(73,"Captain''s Cider",22,1,"6 bottles",7.0000,46,0,10,f,1)',
'(74,"Highland Pesto",25,2,"12 jars",17.5000,20,0,20,f,1)',
'(75,"Nonna''s Lebkuchen",4,3,"6 boxes",2.5000,56,0,0,f,1)',
'(76,"Old Harbour Brie",26,4,"24 wheels",32.5000,75,0,5,f,1)',
'(77,"Côte d''Azur Oats",18,5,"48 bags",7.0000,80,0,5,f,1)',
'(8,"Meadow Sardines",21,8,"6 tins",35.2500,96,0,0,f,1)',
'(9,"Highland Rosé",11,1,"24 bottles",3.2500,22,0,15,f,1)'
]::products[]);
insert into regions select * from unnest(array[
'(1,Eastern)',
'(2,Western)',
'(3,Northern)',
'(4,Southern)'
]::regions[]);
insert into shippers select * from unnest(array[
'(1,"Albatross Cargo","(503) 555-8038")',
'(2,"O''Hare Couriers","(503) 555-0274")',
'(3,"Nordsjö Frakt","(503) 555-0023")',
'(4,"Blue Mule","(503) 555-7491")',
'(5,"Transports Léger","(503) 555-2985")',
'(6,"Overland Post","(503) 555-2138")'
]::shippers[]);
insert into suppliers select * from unnest(array[
'(1,"Feinkost Schäfer","Lukas Vogel","Sales Manager","Lindenallee 53",Hamburg,,49726,Germany,"068 5326703",,)',
'(10,"Bodega Peña","Pilar Navarro",Buyer,"Avenida Bolívar 267","A Coruña",,83890,Spain,"983 188 750","949 395 341",)',
'(11,"Marsh Fine Foods","Brian Bennett","Sales Representative","18 Mill Lane","King''s Lynn",Norfolk,"HS5 2FT",UK,"01632 960707","01632 960848",)',
'(12,"Fratelli D''Angelo","Enzo Dell''Orso",Accountant,"Corso Libertà 30",Torino,,06095,Italy,"053 4616510",,)',
'(13,"Salumeria Dell''Orso","Matteo Ferrari","Head of Purchasing","Corso Libertà 39",Torino,,28498,Italy,"080 0264537","097 8484653",)',
'(14,"Walker & Sons","Alice O''Brien",Owner,"239 St. John''s Road",Leeds,,"AU8 4TP",UK,"01632 960513",,)',
'(15,"L''Étal Moreau","Amélie Lefèvre","Sales Manager","13 rue de l''Église",Lyon,,57909,France,"07 91 20 01 68","04 73 15 49 26",)',
'(16,"García e Hijos","Inés Domínguez","Head of Purchasing","Calle del Río 19",Málaga,,18068,Spain,"915 410 269","945 190 513",)',
'(17,"Walker & Sons","Fiona Doyle",Buyer,"40 Harbour Street","King''s Lynn",Norfolk,"PE7 3WG",UK,"01632 960397","01632 960251",)',
'(18,"Ultramarinos Muñoz","José Navarro",Accountant,"Plaza Mayor 4",Málaga,,71590,Spain,"998 766 173","948 103 455",)',
'(19,"L''Étal Rousseau","Chloé Faure",Accountant,"10 rue de l''Église",Nîmes,,38618,France,"04 15 84 73 35","05 30 87 11 09",https://supplier19.example/)',
'(2,"Gewürzhaus Vogel","Lukas Brandt","Sales Representative","Lindenallee 53",Wien,,2734,Austria,"0098 928335",,)',
'(20,"Fratelli Dell''Orso","Giulia Greco","Sales Representative","Via dell''Olmo 10",Forlì,,70329,Italy,"077 8026461","004 6627208",)',
'(21,"Épicerie Bérenger","Hélène Lefèvre",Owner,"19 rue de l''Église",Nîmes,,06267,France,"06 21 42 99 81",,)',
'(22,"Peña e Hijos","Inés Ortega","Head of Purchasing","Plaza Mayor 4","A Coruña",,12187,Spain,"918 764 654","991 571 332",)',
'(23,"Gewürzhaus Krüger","Björn Brandt",Owner,"Königstraße 29",Wien,,1523,Austria,"0958 155699","0773 039200",)',
'(24,"Antica Bottega D''Angelo","Giulia D''Angelo","Sales Representative","Piazza Dante 7",L''Aquila,,91457,Italy,"041 5831797",,)',
'(25,"Brandt & Söhne","Jürgen Krüger",Owner,"Lindenallee 54",Linz,,8651,Austria,"0772 988122","0042 468888",https://supplier25.example/)',
'(26,"Bennett Provisions Ltd.","Henry O''Brien",Buyer,"16 Mill Lane","King''s Lynn",Norfolk,"KH6 8RM",UK,"01632 960801",,)',
'(27,"Maison Lefèvre","François Bérenger",Buyer,"10 rue de l''Église",Lyon,,52262,France,"03 75 30 95 73","08 40 35 66 66",)',
'(28,"L''Étal Lefèvre","François Moreau","Head of Purchasing","28 avenue des Châtaigniers",Paris,,22751,France,"00 31 92 43 21","09 29 31 15 47",)',
'(29,"Lefèvre et Frères","Hélène Girard",Buyer,"21 avenue des Châtaigniers",Lyon,,88787,France,"05 94 26 64 41","02 21 74 13 29",https://supplier29.example/)',
'(3,"Müller Lebensmittel GmbH","Heike Köhler",Accountant,"Mühlenweg 12",Linz,,1325,Austria,"0612 206048","0844 050697",)',
'(4,"Åkesson & Döttrar","Nils Lindström","Head of Purchasing","Ängsvägen 29",Malmö,,"187 88",Sweden,"083-35 73 76","056-83 32 37",https://supplier4.example/)',
'(5,"Lindström Livs AB","Linnéa Åkesson","Sales Manager","Kvarngränd 5",Umeå,,"420 20",Sweden,"099-86 56 13",,https://supplier5.example/)',
'(6,"Tanner Provisions Ltd.","Declan Bennett","Sales Representative","759 Orchard Avenue","King''s Lynn",Norfolk,"OG2 0VM",UK,"01632 960093",,https://supplier6.example/)',
'(7,"Doyle''s Pantry","Fiona O''Neill",Owner,"726 Orchard Avenue",Leeds,,"RZ0 6GI",UK,"01632 960806",,)',
'(8,"Feinkost Brandt","Lukas Brandt","Head of Purchasing","Lindenallee 53",Linz,,1542,Austria,"0649 075372","0075 614660",)',
'(9,"Maison Girard","Hélène Girard","Sales Representative","8 place d''Armes",Lyon,,88137,France,"04 91 30 61 65","00 51 92 47 79",)'
]::suppliers[]);
insert into territories select * from unnest(array[
'(01173,"Albany Central",1)',
'(01346,"Spokane Central",2)',
'(01519,"Duluth Central",3)',
'(01692,"Mobile Central",4)',
'(01865,"Hartford Heights",1)',
'(02038,"La Cañada Heights",2)',
'(02211,"Fargo Heights",3)',
'(02384,"Española Heights",4)',
'(02730,"Eugene Valley",2)',
'(02903,"Green Bay Valley",3)',
'(03076,"Baton Rouge Valley",4)',
'(03249,"Newark Central",1)',
'(03422,"Reno Central",2)',
'(03595,"Lansing Central",3)',
'(03768,"Macon Central",4)',
'(03941,"Baltimore Heights",1)',
'(04287,"Billings Heights",3)',
'(04460,"El Paso Heights",4)',
'(04633,"Albany Valley",1)',
'(04806,"Spokane Valley",2)',
'(04979,"Duluth Valley",3)',
'(05152,"Mobile Valley",4)',
'(05325,"Hartford Central",1)',
'(05498,"La Cañada Central",2)',
'(05844,"Española Central",4)',
'(06017,"Martha''s Vineyard Heights",1)',
'(06190,"Eugene Heights",2)',
'(06363,"Green Bay Heights",3)',
'(06536,"Baton Rouge Heights",4)',
'(06709,"Newark Valley",1)',
'(06882,"Reno Valley",2)',
'(07055,"Lansing Valley",3)',
'(07401,"Baltimore Central",1)',
'(07574,"Sacramento Central",2)',
'(07747,"Billings Central",3)',
'(07920,"El Paso Central",4)',
'(08093,"Albany Heights",1)',
'(08266,"Spokane Heights",2)',
'(08439,"Duluth Heights",3)',
'(08612,"Mobile Heights",4)',
'(08958,"La Cañada Valley",2)',
'(09131,"Fargo Valley",3)',
'(09304,"Española Valley",4)',
'(09477,"Martha''s Vineyard Central",1)',
'(09650,"Eugene Central",2)',
'(09823,"Green Bay Central",3)',
'(09996,"Baton Rouge Central",4)',
'(10169,"Newark Heights",1)'
]::territories[]);
-- transaction 2005
insert into customers select * from unnest(array[
E'(ALFKI,"Alfreds Futterkiste","O''Neill \\\\ ""Zoë""? 名前",Buyer,"Am Markt 3",Köln,,88950,Germany,"035 3225737",)'
]::customers[]);
-- transaction 2006
insert into orders select * from unnest(array[
'(10248,ALFKI,5,"1996-07-04 00:00:00+00","1996-08-01 00:00:00+00","2024-02-29 23:59:59.123456+00",2,123456789012345.6789,"Alfreds Futterkiste","Am Markt 3",Köln,,88950,Germany,2)'
]::orders[]);
-- transaction 2008
insert into order_details select * from unnest(array[
'(10260,1,1.5000,2,0)'
]::order_details[]);
insert into orders select * from unnest(array[
'(10260,ALFKI,,,,,,,,,,,,,1)'
]::orders[]);
-- transaction 2009
insert into shippers select * from unnest(array[
'(7,"Kite Post",)'
]::shippers[]);
-- transaction 2010
insert into categories select * from unnest(array[
E'(1,Beverages,"Pale Ale, Rosé, Green Tea, Café Crème, Cider and more","\\\\x3c7376672f3e",image/svg+xml)'
]::categories[]);
-- transaction 2011
insert into employees select * from unnest(array[
'(1,Müller,Jürgen,"Vice President, Sales",,"1951-06-29 00:00:00+00","1994-05-31 00:00:00+00","41 Harbour Street",Seattle,WA,90122,USA,"(206) 555-9462",4519,"Jürgen studied modern languages before joining the company.",)'
]::employees[]);
insert into territories select * from unnest(array[
'(02557,"Martha''s Vineyard Valley",1)',
'(04114,"Sacramento Heights",2)',
'(05671,"Fargo Central",3)',
'(07228,"Macon Valley",4)',
'(08785,"Hartford Valley",1)'
]::territories[]);
-- transaction 2013
insert into author select * from unnest(array[
'(1,Ada,ada@example.com,)'
]::author[]);
insert into book select * from unnest(array[
'(2,Reefs,,4.25,0,0,,"create in Authors by POST",,,1,1)'
]::book[]);
insert into book_tags select * from unnest(array[
'(1,sea)'
]::book_tags[]);
insert into tag select * from unnest(array[
'(sea)'
]::tag[]);
-- transaction 2014
insert into author select * from unnest(array[
'(2,Bo,,1)'
]::author[]);
insert into book select * from unnest(array[
'(3,Dunes,,,0,0,,"create in Authors by POST",,,1,2)'
]::book[]);
-- transaction 2015
insert into book select * from unnest(array[
'(1,Tides,1,10.00,1,0,"2020-01-01 00:00:00.000001+00","1 changed stock",,,2,1)'
]::book[]);
-- transaction 2016
insert into author select * from unnest(array[
'(3,Once,,)'
]::author[]);
insert into odata_repeatable_request select * from unnest(array[
E'(KhjhvnjcP-8RuPE8_AQZibxFrFZViIhnnAIaBk-mB00,f1ssH3Qt8WlnVMaDgNuFHwdPI9TedMwpLMrezpV1NxQ,"2124-12-08 00:00:00+00","{""status"":201,""headers"":{""content-type"":""application/json;odata.metadata=minimal;charset=utf-8"",""etag"":""W/\\\\""2016\\\\"""",""location"":""http://127.0.0.1:43975/odata/Authors(3)"",""odata-entityid"":""http://127.0.0.1:43975/odata/Authors(3)""},""body"":""{\\\\""@odata.context\\\\"":\\\\""http://127.0.0.1:43975/odata/$metadata#Authors/$entity\\\\"",\\\\""@odata.etag\\\\"":\\\\""W/\\\\\\\\\\\\""2016\\\\\\\\\\\\""\\\\"",\\\\""Id\\\\"":3,\\\\""Name\\\\"":\\\\""Once\\\\"",\\\\""Email\\\\"":null,\\\\""MentorId\\\\"":null}""}")'
]::odata_repeatable_request[]);
-- transaction 2017
insert into odata_repeatable_request select * from unnest(array[
E'(mJn46oMC-Ohwu0QgmNUYtQpjaTeKsvDKgdq-stiWNgE,ZttPyUgAYtVR0KkcOpiPnWALUDDiVl-JI6rRAu0jf18,"2124-12-08 00:00:00+00","{""status"":201,""headers"":{""content-type"":""application/json;odata.metadata=minimal;charset=utf-8"",""etag"":""W/\\\\""2017\\\\"""",""location"":""https://example.com/odata/plain/Tags(''once'')"",""odata-entityid"":""https://example.com/odata/plain/Tags(''once'')""},""body"":""{\\\\""@odata.context\\\\"":\\\\""https://example.com/odata/plain/$metadata#Tags/$entity\\\\"",\\\\""@odata.etag\\\\"":\\\\""W/\\\\\\\\\\\\""2017\\\\\\\\\\\\""\\\\"",\\\\""name\\\\"":\\\\""once\\\\""}""}")'
]::odata_repeatable_request[]);
insert into tag select * from unnest(array[
'(once)'
]::tag[]);
