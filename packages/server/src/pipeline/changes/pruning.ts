import { pruneIfDue } from '../../database/changes/upkeep.ts';
import { connectionFor } from '../../database/session.ts';
import type { EntitySet, Model } from '../../model/model.ts';
import type { Exchange } from '../exchange.ts';

const TRACKS = new WeakMap<Model, boolean>();

const isTracked = (set: EntitySet): boolean => set.kind === 'table' && set.options.trackChanges === true;

/** Any request for data keeps the log short, since it grows whether or not anyone follows a link. */
export function keepLogShort(exchange: Exchange): void {
  const { model } = exchange.service;
  if (!TRACKS.has(model)) TRACKS.set(model, [...model.sets.values()].some(isTracked));
  if (!TRACKS.get(model)) return;
  pruneIfDue(connectionFor(exchange, false), (err) => exchange.log.warn({ err }, 'odata change log was not pruned'));
}
