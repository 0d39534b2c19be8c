/**
 * The model as the generators and the evaluator know it. A navigation has its target, and `by` on the side that holds
 * the foreign key or `back` on the other. `amounts` are the exact numbers that are never negative.
 */
export const SETS = {
  People: {
    table: 'person',
    key: ['id'],
    properties: {
      id: 'Int',
      zone: 'Int',
      name: 'String',
      nick: 'String',
      level: 'Int',
      score: 'Int',
      big: 'Int',
      salary: 'Decimal',
      ratio: 'Single',
      weight: 'Double',
      born: 'Date',
      seen: 'Instant',
      wakes: 'Time',
      rest: 'Duration',
      active: 'Boolean',
    },
    amounts: ['id', 'zone'],
    one: {
      team: { set: 'Teams', by: ['teamCode'] },
      boss: { set: 'People', by: ['bossId'] },
      badge: { set: 'Badges', back: 'owner' },
    },
    many: { reports: { set: 'People', back: 'boss' }, tasks: { set: 'Tasks', back: 'person' }, tags: { set: 'Tags' } },
  },
  Tasks: {
    table: 'task',
    key: ['personId', 'no'],
    properties: {
      personId: 'Int',
      no: 'Int',
      zone: 'Int',
      title: 'String',
      hours: 'Int',
      cost: 'Decimal',
      done: 'Boolean',
    },
    amounts: ['no', 'hours', 'cost'],
    one: { person: { set: 'People', by: ['personId'] } },
    many: { notes: { set: 'Notes', back: 'task' } },
  },
  Teams: {
    table: 'team',
    key: ['code'],
    properties: { code: 'String', zone: 'Int', name: 'String', budget: 'Decimal', founded: 'Date' },
    amounts: ['zone', 'budget'],
    one: {},
    many: { members: { set: 'People', back: 'team' } },
  },
  Notes: {
    table: 'note',
    key: ['id'],
    properties: { id: 'Int', zone: 'Int', body: 'String' },
    amounts: ['id', 'zone'],
    one: { task: { set: 'Tasks', by: ['taskPersonId', 'taskNo'] } },
    many: {},
  },
  Badges: {
    table: 'badge',
    key: ['id'],
    properties: { id: 'Int', zone: 'Int', label: 'String', issued: 'Instant' },
    amounts: ['id', 'zone'],
    one: { owner: { set: 'People', by: ['ownerId'] } },
    many: {},
  },
  Tags: {
    table: 'tag',
    key: ['id'],
    properties: { id: 'Int', zone: 'Int', label: 'String' },
    amounts: ['id', 'zone'],
    one: {},
    many: { people: { set: 'People' } },
  },
};

/** Foreign keys that are no part of a key. They are served, but queries reach their values by navigation. */
export const FOREIGN_KEYS = {
  teamCode: 'String',
  bossId: 'Int',
  ownerId: 'Int',
  taskPersonId: 'Int',
  taskNo: 'Int',
};

/** A zone that only hidden rows have. */
export const POISON = 99;

/** Rows and literals draw on the same few values, which makes for ties and for filters that match. */
export const SAMPLES = {
  Boolean: [true, false],
  Int: ['1', '0', '2', '3', '-1', '-7', '12', '32767', '-32768'],
  Decimal: ['1.5', '0.0', '2.5', '-2.5', '0.1', '3.0', '12.125', '-0.5'],
  Single: ['1.5', '0', '0.1', '-2.5', '3', '0.3', '16777216'],
  Double: ['1.5', '0', '0.1', '-2.5', '2.5', '3', '0.30000000000000004', '0.49999999999999994'],
  String: [
    ...['a', '', 'ab', 'Ab', 'b', 'abab', 'a b', ' a ', '\tb\n', 'a%', '%', 'a_b', '_', 'a\\b', '\\', "o'b", '"a"'],
    ...['é', 'Éa', '日本', '😀a', 'ｂ', 'a+b&c=#?', 'null', '{a,b}', '$1'],
  ],
  Date: ['2020-01-01', '2020-02-29', '2019-12-31', '1969-12-31', '2020-03-08', '2021-11-07', '0987-06-05'],
  Instant: [
    ...['2020-01-01T00:00:00Z', '2019-12-31T23:59:59.999999Z', '2020-01-01T00:00:00.000001Z', '2020-02-29T12:30:15.5Z'],
    ...['2020-03-08T05:29:59Z', '2020-03-07T12:00:00Z', '2021-11-07T04:00:00Z', '1969-12-31T23:59:58.25Z'],
  ],
  Time: ['00:00:00', '12:30:15.5', '23:59:59.999999', '04:00:00', '12:00:00', '00:00:00.000001'],
  Duration: ['PT1H', 'PT0S', 'P1D', 'PT24H', '-PT1H30M', 'PT0.5S', 'P40DT2H', '-P1DT0.25S'],
};
