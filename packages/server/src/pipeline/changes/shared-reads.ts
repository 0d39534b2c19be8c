import { LRUCache } from 'lru-cache';
import type { Changes } from '../../bind/changes.ts';
import type { Snapshot } from '../../database/changes/snapshots.ts';
import type { TrackedTable } from '../../database/changes/tracked-table.ts';
import { hasConnectionHooks } from '../../database/session.ts';
import { hasUserTypes } from '../../model/custom-types.ts';
import type { Position } from '../../parse/delta-token.ts';
import { linkExpired, outlookOf, tableOf, withTable } from '../../read/changes.ts';
import { definingUrl } from '../../respond/deltas.ts';
import type { Service } from '../service.ts';
import type { Task } from '../task.ts';
import { type ChangesPage, changesPage, changesReader, onPrimary, pageSizeOf, serving } from './delta-links.ts';

/** What streams have read up to one snapshot of a database's watch. It lasts as long as any of them has that. */
interface Round {
  readonly tables: Map<string, TrackedTable | string>;
  readonly pages: LRUCache<string, Promise<ChangesPage>>;
}

const ROUNDS = new WeakMap<Snapshot, WeakMap<Service, Round>>();
const KEPT_PAGES = 200;
/** A larger page serves only the streams that wait for it. */
const KEPT_CHARACTERS = 50_000;

function roundOf(to: Snapshot, service: Service): Round {
  const rounds = ROUNDS.get(to) ?? new WeakMap<Service, Round>();
  const round = rounds.get(service) ?? { tables: new Map(), pages: new LRUCache({ max: KEPT_PAGES }) };
  ROUNDS.set(to, rounds.set(service, round));
  return round;
}

/**
 * The later reads of one stream. Each asks its own policy, and then takes the page of another stream if all that goes
 * into it is the same: the database role, the caller's view, the query, the format and the stretch of the log.
 */
export class SharedReads {
  readonly #task: Task;
  readonly #changes: Changes;
  readonly #query: string;

  constructor(task: Task, changes: Changes) {
    const { format, version, permissions, annotations } = task.style;
    this.#task = task;
    this.#changes = changes;
    this.#query = JSON.stringify([
      definingUrl(task.style),
      format,
      version,
      permissions,
      annotations,
      pageSizeOf(task),
    ]);
  }

  /** `secret` is that of the stream's last page. */
  async page(position: Position, secret: string): Promise<ChangesPage> {
    const task = this.#task;
    const { em, service } = task.exchange;
    const { entities, query } = this.#changes;
    const reader = changesReader(task);
    const outlook = await outlookOf(reader, entities, query);
    if (typeof outlook === 'string') throw linkExpired(definingUrl(task.style));
    // A connection hook or a custom type is the application's code, and may do anything for each caller.
    const alike = position.rest && !hasConnectionHooks(em) && !hasUserTypes(entities.set);
    const round = alike ? roundOf(position.rest.to, service) : undefined;
    const place = JSON.stringify([em.getSessionContext(), reader.tables.table(entities.set.meta)]);

    const read = (): Promise<ChangesPage> =>
      onPrimary(task, async () => {
        // A later page may come much later, when the log has been pruned.
        const shared = position.rest?.start[0] === 0n ? round?.tables.get(place) : undefined;
        const table = shared ?? (await tableOf(reader, outlook, true));
        if (typeof table === 'string' || !table.readied) round?.tables.set(place, table);
        const tracking = serving(task, withTable(outlook, table), { position, isSignedWith: (own) => own === secret });
        return changesPage(task, this.#changes, reader, tracking, position);
      });
    if (!round) return read();

    const { from, pruned, rest } = position;
    const key = JSON.stringify([
      place,
      this.#query,
      outlook.view,
      secret,
      `${pruned} ${from.next} ${from.running} ${rest?.start}`,
    ]);
    const known = round.pages.get(key);
    // The other stream may have failed for a reason of its own, such as a client that left.
    if (known) return known.catch(read);
    const page = read();
    round.pages.set(key, page);
    const { response } = await page;
    if (String(response.body).length > KEPT_CHARACTERS) round.pages.delete(key);
    return page;
  }
}
