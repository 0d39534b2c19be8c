import type { Command } from '../bind/command.ts';
import type { ODataResponse } from '../options/context.ts';
import { readRows } from '../read/addressed-rows.ts';
import { JsonOutput } from '../respond/json/output.ts';
import { collectionJson, json } from '../respond/json/payloads.ts';
import { nextLink } from '../respond/links.ts';
import { contextMember } from '../respond/style.ts';
import { reading, type Task } from './task.ts';

/** `$all` walks the sets one after another. A page holds entities of one set, which its skip token names. */
export function answerAll(task: Task, { views }: Command & { kind: 'all' }): Promise<ODataResponse> {
  const { style, options, preferences } = task;
  const fragment = 'Collection(Edm.EntityType)';
  return reading(task, async (reader) => {
    for (const [i, { name, view }] of views.entries()) {
      const { item, page, expansions } = await readRows(reader, view, { preferred: preferences.maxPageSize?.value });
      if (page.tuples.length === 0) continue;
      const following = page.next ? name : page.tuples.length === options.top ? undefined : views[i + 1]?.name;
      const rest = { ...page, next: following === undefined ? undefined : (page.next ?? {}) };
      return collectionJson(new JsonOutput(style, expansions), fragment, item, page, {
        next: nextLink(style.root, style.url, options, rest, following),
        rowFragment: `${encodeURIComponent(name)}/$entity`,
      });
    }
    return json(style, `{${contextMember(style, fragment)}"value":[]}`);
  });
}
