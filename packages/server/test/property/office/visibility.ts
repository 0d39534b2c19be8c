import { POISON } from './sets.ts';

/** Two callers whose policies have the same shape, so that they share plans and differ only in values. */
export const USERS = [
  { name: 'Ada', zones: [1, 2, 3], barred: 2 },
  { name: 'Bo', zones: [2, 3, 4], barred: 4 },
];

const inZones = ({ zones }) => ({ zone: { $in: zones } });
const notBarred = ({ barred }) => ({ zone: { $ne: barred } });

const POLICIES = {
  People: inZones,
  Teams: notBarred,
  Tags: inZones,
  Badges: ({ barred }) => ({ $or: [{ zone: { $lt: barred } }, { label: null }] }),
  Tasks: (user) => ({ ...notBarred(user), person: inZones(user) }),
};

/** A set's `rows` option. Notes have none, but lead to tasks that do. */
export const rowPolicy = (set) => POLICIES[set] && (({ user }) => POLICIES[set](user));

/** The rows that those policies leave a user. */
export function visibleRows(tables, { zones, barred }) {
  const People = tables.People.filter(({ zone }) => zones.includes(Number(zone)));
  return {
    ...tables,
    People,
    Teams: tables.Teams.filter(({ zone }) => Number(zone) !== barred),
    Tags: tables.Tags.filter(({ zone }) => zones.includes(Number(zone))),
    Badges: tables.Badges.filter(({ zone, label }) => Number(zone) < barred || label === null),
    Tasks: tables.Tasks.filter(
      ({ zone, personId }) => Number(zone) !== barred && People.some(({ id }) => id === personId),
    ),
  };
}

const OPEN_TEAM = { $or: [{ team: null }, { team: { zone: { $lt: POISON } } }] };

/** Policies by which each set but the teams is visible through a relation. */
export const RELATED_POLICIES = {
  Teams: { zone: { $lt: POISON } },
  People: OPEN_TEAM,
  Tasks: { person: OPEN_TEAM },
  Notes: { task: { person: OPEN_TEAM } },
  Badges: { owner: { id: { $gt: 0 }, ...OPEN_TEAM } },
  Tags: { people: { team: { code: 'Q/2' } } },
};

/** The rows that those policies leave where two teams are closed, and all of the tables with the others poisoned. */
export function poison(tables) {
  const closed = ['Q 3', 'Qж'];
  const People = tables.People.filter(({ teamCode }) => !closed.includes(teamCode));
  const isSeen = (id, test = () => true) => People.some((person) => person.id === id && test(person));
  const tagged = tables.links.filter(({ personId }) => isSeen(personId, ({ teamCode }) => teamCode === 'Q/2'));
  // A note without a task has no team either, which the policy takes for an open one.
  const visible = {
    ...tables,
    People,
    Teams: tables.Teams.filter(({ code }) => !closed.includes(code)),
    Tasks: tables.Tasks.filter(({ personId }) => isSeen(personId)),
    Notes: tables.Notes.filter(({ taskPersonId }) => taskPersonId === null || isSeen(taskPersonId)),
    Badges: tables.Badges.filter(({ ownerId }) => isSeen(ownerId)),
    Tags: tables.Tags.filter(({ id }) => tagged.some(({ tagId }) => tagId === id)),
  };
  const poisoned = Object.entries(tables).map(([set, rows]) => [
    set,
    rows.map((row) => (visible[set].includes(row) ? row : { ...row, zone: String(POISON) })),
  ]);
  return { visible, poisoned: Object.fromEntries(poisoned) };
}

/** The tables without their references to rows that are not there, which PostgreSQL would refuse. */
export function detached(tables) {
  const existing = (set, name, value) => (tables[set].some((row) => row[name] === value) ? value : null);
  const hasTask = (note) =>
    tables.Tasks.some(({ personId, no }) => personId === note.taskPersonId && no === note.taskNo);
  return {
    ...tables,
    People: tables.People.map((row) => ({
      ...row,
      teamCode: existing('Teams', 'code', row.teamCode),
      bossId: existing('People', 'id', row.bossId),
    })),
    Notes: tables.Notes.map((row) => (hasTask(row) ? row : { ...row, taskPersonId: null, taskNo: null })),
    Badges: tables.Badges.map((row) => ({ ...row, ownerId: existing('People', 'id', row.ownerId) })),
    links: tables.links.filter((link) => existing('People', 'id', link.personId) && existing('Tags', 'id', link.tagId)),
  };
}
