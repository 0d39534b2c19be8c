// Written by `tradewind generate`. Run it again instead of editing this file.
import type { Edm, Model, Structure } from 'tradewind-odata/client';

export type Binding = 'Paper' | 'Cloth';

export interface Author extends Structure<{
  key: number | { Id: number };
  operations: {
    Titles: { kind: 'function'; parameters: { [name: string]: never }; result: number };
  };
}> {
  readonly Id: number;
  Name: string;
  Email: string | null;
  MentorId: number | null;
  Mentor?: Author | null;
  Books?: Volume[];
}

export interface Volume extends Structure<{
  key: number | { Id: number };
  operations: {
    Restock: { kind: 'action'; parameters: { copies: number }; result: Volume | null };
  };
}> {
  readonly Id: number;
  Title: string;
  ISBN: string | null;
  Price: Edm.Decimal | null;
  Stock: number;
  Binding: Binding;
  Printed: Edm.DateTimeOffset | null;
  readonly Note: string | null;
  WrittenBy: number;
  Author?: Author;
  Tags?: Tag[];
}

export interface Tag extends Structure<{
  key: string | { Name: string };
}> {
  Name: string;
  Books?: Volume[];
}

export interface Rate extends Structure<{
  key: string | { currency: string };
}> {
  currency: string;
  rate: Edm.Decimal;
}

export interface Service {
  sets: {
    Authors: Author;
    /** What is for sale */
    Books: Volume;
    Tags: Tag;
    Labels: Tag;
    Rates: Rate;
  };
  singletons: {
    Me: Author;
  };
  operations: {
    Affordable: { kind: 'function'; parameters: { budget: Edm.Decimal }; result: Volume[] };
    Events: { kind: 'function'; parameters: { [name: string]: never }; result: string[] };
  };
}

/** Give this to `createClient`. */
export const model: Model<Service> = {
  version: '4.01',
  types: [
    {
      name: 'Library.Author',
      kind: 'entity',
      key: [{ name: 'Id' }],
      properties: [
        { name: 'Id', type: 'Edm.Int32', computed: true },
        { name: 'Name', type: 'Edm.String' },
        { name: 'Email', type: 'Edm.String', nullable: true },
        { name: 'MentorId', type: 'Edm.Int32', nullable: true },
        { name: 'Mentor', type: 'Library.Author', nullable: true, navigation: true, constraints: [['MentorId', 'Id']] },
        { name: 'Books', type: 'Library.Volume', collection: true, navigation: true, partner: 'Author' },
      ],
    },
    {
      name: 'Library.Volume',
      kind: 'entity',
      key: [{ name: 'Id' }],
      properties: [
        { name: 'Id', type: 'Edm.Int32', computed: true },
        { name: 'Title', type: 'Edm.String' },
        { name: 'ISBN', type: 'Edm.String', nullable: true },
        { name: 'Price', type: 'Edm.Decimal', nullable: true },
        { name: 'Stock', type: 'Edm.Int32' },
        { name: 'Binding', type: 'Library.Binding' },
        { name: 'Printed', type: 'Edm.DateTimeOffset', nullable: true },
        { name: 'Note', type: 'Edm.String', nullable: true, computed: true },
        { name: 'Cover', type: 'Edm.Stream', nullable: true },
        { name: 'WrittenBy', type: 'Edm.Int32' },
        {
          name: 'Author',
          type: 'Library.Author',
          navigation: true,
          partner: 'Books',
          constraints: [['WrittenBy', 'Id']],
        },
        { name: 'Tags', type: 'Library.Tag', collection: true, navigation: true, partner: 'Books' },
      ],
    },
    {
      name: 'Library.Tag',
      kind: 'entity',
      key: [{ name: 'Name' }],
      properties: [
        { name: 'Name', type: 'Edm.String' },
        { name: 'Books', type: 'Library.Volume', collection: true, navigation: true, partner: 'Tags' },
      ],
    },
    {
      name: 'Library.Rate',
      kind: 'entity',
      key: [{ name: 'currency' }],
      properties: [{ name: 'currency', type: 'Edm.String' }, { name: 'rate', type: 'Edm.Decimal' }],
    },
  ],
  enums: [{ name: 'Library.Binding', members: ['Paper', 'Cloth'] }],
  sources: [
    { name: 'Authors', type: 'Library.Author', bindings: [['Mentor', 'Authors'], ['Books', 'Books']] },
    { name: 'Books', type: 'Library.Volume', bindings: [['Author', 'Authors'], ['Tags', 'Tags']] },
    { name: 'Tags', type: 'Library.Tag', bindings: [['Books', 'Books']] },
    { name: 'Labels', type: 'Library.Tag', bindings: [['Books', 'Books']] },
    { name: 'Me', type: 'Library.Author', singleton: true, bindings: [['Mentor', 'Authors'], ['Books', 'Books']] },
    { name: 'Rates', type: 'Library.Rate' },
  ],
  operations: [
    {
      name: 'Library.Restock',
      kind: 'action',
      binding: { type: 'Library.Volume' },
      parameters: [{ name: 'copies', type: 'Edm.Int32' }],
      returns: { type: 'Library.Volume', nullable: true },
    },
    {
      name: 'Library.Titles',
      kind: 'function',
      binding: { type: 'Library.Author' },
      parameters: [],
      returns: { type: 'Edm.Int32' },
    },
    {
      name: 'Affordable',
      kind: 'function',
      parameters: [{ name: 'budget', type: 'Edm.Decimal' }],
      returns: { type: 'Library.Volume', collection: true },
      source: 'Books',
    },
    { name: 'Events', kind: 'function', parameters: [], returns: { type: 'Edm.String', collection: true } },
  ],
};
