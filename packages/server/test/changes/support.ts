import { defineEntity, p } from '@mikro-orm/postgresql';
import pg from 'pg';
import { expect } from 'vitest';
import { changeTrackingSql, entitySet } from '../../src/index.ts';
import { createOrm, headerLogin, onEnd, serve } from '../support/service.ts';

export const TRACK = { prefer: 'odata.track-changes' };

export const Board = defineEntity({
  name: 'Board',
  properties: { id: p.integer().primary(), title: p.string(), cards: () => p.oneToMany(Card).mappedBy('board') },
});

export const Card = defineEntity({
  name: 'Card',
  properties: {
    id: p.integer().primary(),
    owner: p.string(),
    text: p.text().nullable(),
    points: p.integer().default(0),
    board: () => p.manyToOne(Board).nullable().deleteRule('cascade').updateRule('cascade'),
  },
});

/** Cards 1 to 3 are Ann's, and 4 is Bob's. */
const DATA = `delete from card; delete from board; insert into board values (1, 'Deck'), (2, 'Hold');
  insert into card (id, owner, text, points, board_id) values
  (1, 'ann', 'one', 1, 1), (2, 'ann', 'two', 2, 1), (3, 'ann', 'three', 3, 2), (4, 'bob', 'four', 4, 2);
  select setval('card_id_seq', 4)`;

export async function boardOrm(options) {
  const orm = await createOrm([Board, Card], options);
  await orm.sql(changeTrackingSql(['board', 'card']));
  const reset = () => orm.sql(DATA);
  await reset();
  return Object.assign(orm, { reset });
}

/** A caller who is signed in sees their own cards, and any other all of them. */
export function serveBoards(orm, { cards, ...options } = {}, server = {}) {
  const rows = ({ user }) => (user ? { owner: user } : {});
  const entitySets = {
    Boards: entitySet(Board, { trackChanges: true }),
    Cards: entitySet(Card, { trackChanges: true, write: true, rows, ...cards }),
  };
  return serve({ orm, entitySets, ...options }, headerLogin, server);
}

export const as = (api, user) => api.with({ 'x-user': JSON.stringify(user) });

/** A connection of its own, for a transaction that stays open. */
export async function connect(orm) {
  const client = new pg.Client(orm.config.get('clientUrl'));
  await client.connect();
  onEnd(() => client.end());
  return client;
}

/** Walks a query, and gives its delta link. */
export async function track(api, url, headers = TRACK) {
  const link = (await api.pages(url, headers)).at(-1)['@odata.deltaLink'];
  expect(link, url).toBeTypeOf('string');
  return link;
}

const isRemoval = (item) => item['@odata.context']?.endsWith('$deletedEntity');

/** The entities of a delta, and its removals as `Cards(1) deleted`. */
export function changesIn(items) {
  return {
    rows: items.filter((item) => !isRemoval(item)),
    removed: items.filter(isRemoval).map(({ id, reason }) => `${decodeURIComponent(id.split('/odata/')[1])} ${reason}`),
  };
}

/** Follows a delta link to the next one. */
export async function follow(api, link, headers) {
  const pages = await api.pages(link, headers);
  const { rows, removed } = changesIn(pages.flatMap(({ value }) => value));
  return { rows, ids: rows.map(({ id }) => id), removed, pages, link: pages.at(-1)['@odata.deltaLink'] };
}
