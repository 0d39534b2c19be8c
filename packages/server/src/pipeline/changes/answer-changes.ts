import type { Changes } from '../../bind/changes.ts';
import type { ODataResponse } from '../../options/context.ts';
import { acceptOfEvents } from '../../parse/event-stream.ts';
import { acceptOf, type Format, negotiate } from '../../parse/format.ts';
import type { Exchange } from '../exchange.ts';
import type { Task } from '../task.ts';
import { followLink } from './delta-links.ts';
import { answerLive } from './live-queries.ts';

/** A part of a batch has to end, so it cannot be a stream. */
const eventsAccepted = ({ headers, part }: Exchange): string | undefined =>
  part ? undefined : acceptOfEvents(acceptOf(headers));

/** The format of a delta, whether it is a response or an event. */
export function formatOfChanges(changes: Changes, exchange: Exchange, option: string | undefined): Format | undefined {
  return changes.counts
    ? undefined
    : negotiate(['json'], eventsAccepted(exchange) ?? acceptOf(exchange.headers), option);
}

export function answerChanges(task: Task, changes: Changes): Promise<ODataResponse> {
  return !changes.counts && eventsAccepted(task.exchange) ? answerLive(task, changes) : followLink(task, changes);
}
