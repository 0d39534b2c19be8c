import type { Command } from '../bind/command.ts';
import type { ODataResponse } from '../options/context.ts';
import { readRows } from '../read/view.ts';
import { JsonWriter } from '../respond/json.ts';
import { nextLink } from '../respond/links.ts';
import { contextMember, control } from '../respond/style.ts';
import { json } from '../respond/view.ts';
import { reading, type Task } from './task.ts';

/** `$all` walks the sets one after another. A page holds entities of one set, which its skip token names. */
export function answerAll(task: Task, { views }: Command & { kind: 'all' }): Promise<ODataResponse> {
  const { style, options, preferences } = task;
  const respond = (rows: readonly string[], next: string | undefined): ODataResponse => {
    const tail = next === undefined ? '' : `,"${control(style, 'nextLink')}":${JSON.stringify(next)}`;
    return json(style, `{${contextMember(style, 'Collection(Edm.EntityType)')}"value":[${rows.join(',')}]${tail}}`);
  };
  return reading(task, true, async (reader) => {
    for (const [i, { name, view }] of views.entries()) {
      const { item, page, expansions } = await readRows(reader, view, { preferred: preferences.maxPageSize?.value });
      if (page.tuples.length === 0) continue;
      const write = new JsonWriter(style, expansions).root(
        item,
        contextMember(style, `${encodeURIComponent(name)}/$entity`),
      );
      const following = page.next ? name : page.tuples.length === options.top ? undefined : views[i + 1]?.name;
      const rest = { ...page, next: following === undefined ? undefined : (page.next ?? {}) };
      return respond(page.tuples.map(write), nextLink(style.root, style.url, options, rest, following));
    }
    return respond([], undefined);
  });
}
