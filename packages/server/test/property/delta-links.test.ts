import { expect, test } from 'vitest';
import { as, boardOrm, changesIn, connect, serveBoards } from '../changes/support.ts';
import { forAll, LONG } from './runs.ts';

const orm = await boardOrm();
const ann = as(await serveBoards(orm), 'ann');
const writers = await Promise.all([0, 1, 2].map(() => connect(orm)));

const QUERIES = [
  'Cards',
  'Cards?$filter=points lt 3',
  'Cards?$select=id,points&$orderby=points desc',
  'Cards?$filter=boardId ne null',
];

/** A client that keeps a copy, and asks for one page at a time. */
class Copy {
  rows = new Map();
  /** Every key that an answer has named. */
  named = new Set();
  removals = 0;

  constructor(url, size) {
    this.url = url;
    this.headers = { prefer: `odata.track-changes, odata.maxpagesize=${size}` };
  }

  /** Tells whether that was a last page. */
  async step() {
    const page = await ann.read(this.url, this.headers);
    for (const item of page.value) {
      const { rows, removed } = changesIn([item]);
      const id = rows[0]?.id ?? Number(/\d+/.exec(removed[0])[0]);
      this.named.add(id);
      if (rows[0]) this.rows.set(id, item);
      else if (this.rows.delete(id)) this.removals++;
    }
    this.url = page['@odata.nextLink'] ?? page['@odata.deltaLink'];
    return '@odata.deltaLink' in page;
  }

  async finish() {
    while (!(await this.step()));
  }
}

/** A writer has the cards and the board of its own number modulo 3, so that none waits for another. */
function statementOf(draw, writer) {
  const id = () => 3 * draw.int(0, 4) + writer;
  const owner = () => `'${draw.pick(['ann', 'bob'])}'`;
  const move = (to) =>
    `update card set id = ${to} where id = ${id()} and not exists (select from card where id = ${to})`;
  const change = () =>
    draw.oneOf(
      () => `update card set points = ${draw.int(0, 5)} where id = ${id()}`,
      () => `update card set owner = ${owner()} where id = ${id()}`,
      () => `update card set points = 5 - points where id % 3 = ${writer}`,
      () => `insert into card (id, owner, board_id) values (${id()}, ${owner()}, ${writer}) on conflict do nothing`,
      () => `delete from card where id = ${id()}`,
      () => move(id()),
      () => `delete from board where id = ${writer}; insert into board values (${writer}, 'new')`,
    );
  return draw.oneOf(change, change, () => `savepoint s; ${change()}; ${draw.pick(['release', 'rollback to'])} s`);
}

test('a copy that is kept by delta links equals a fresh read, and never hears of a hidden row', LONG, async () => {
  const shares = await forAll(40, async (draw) => {
    for (const writer of writers) await writer.query('rollback');
    await orm.sql(`delete from card; delete from board; insert into board select i, '' from generate_series(0, 2) i;
      insert into card (id, owner, points, board_id) select i, case when i % 2 = 0 then 'ann' else 'bob' end, i % 5, nullif(i % 3, i)
      from generate_series(0, 10) i`);
    const query = draw.pick(QUERIES);
    const copy = new Copy(query, draw.int(1, 4));
    const everVisible = new Set();
    const look = async () => {
      for (const { id } of await orm.sql("select id from card where owner = 'ann'")) everVisible.add(id);
    };
    /** The writers that have a transaction open, the earliest first. */
    let open = [];
    let overtaken = false;
    const end = async (writer, verb) => {
      overtaken ||= verb === 'commit' && open[0] !== writer;
      open = open.filter((each) => each !== writer);
      await writers[writer].query(verb);
      await look();
    };
    const write = async (writer) => {
      if (!open.includes(writer)) {
        open.push(writer);
        await writers[writer].query('begin; select pg_current_xact_id()');
      }
      await writers[writer].query(statementOf(draw, writer));
    };

    await look();
    for (let steps = draw.int(5, 40); steps > 0; steps--) {
      await draw.oneOf(
        () => write(draw.int(0, 2)),
        () => write(draw.int(0, 2)),
        () => copy.step(),
        open.length > 0 && (() => end(draw.pick(open), draw.chance(0.15) ? 'rollback' : 'commit')),
        // A commit that races with the read of a page.
        open.length > 0 && (() => Promise.all([copy.step(), end(draw.pick(open), 'commit')])),
      );
    }

    // The pages under way end at an earlier moment, so it takes a second delta. Open transactions hold up nothing.
    const expectCurrent = async () => {
      await copy.finish();
      await copy.finish();
      expect(copy.rows).toEqual(new Map((await ann.read(query)).value.map((row) => [row.id, row])));
    };
    await expectCurrent();
    for (const writer of open.toReversed()) await end(writer, 'commit');
    await expectCurrent();
    expect([...copy.named].filter((id) => !everVisible.has(id))).toEqual([]);
    return overtaken && copy.removals > 0 ? 'out of order, with removals' : 'plain';
  });
  expect(shares['out of order, with removals']).toBeGreaterThan(0.25);
});
