import { expect, test } from 'vitest';
import { forAll, LONG, seededDraw } from './runs.ts';
import { load, serveBoard, store } from './writes/board.ts';
import { drawState, drawSteps } from './writes/changes.ts';
import { drawGrants, drawPolicy, OPEN, optionsFor, rightsOf, verdictOn } from './writes/policy.ts';
import { spell } from './writes/routes.ts';
import { idsOf, linesOf, SETS } from './writes/state.ts';
import { inVersion2 } from './writes/version-2.ts';

const ROUTES = [
  '$each',
  '$ref from the inverse',
  '$ref from the owner',
  'DELETE',
  'PATCH',
  'POST',
  'POST to a navigation',
  'bind',
  'change set',
  'delta payload',
  'foreign key',
  'full set',
  'move that names both parents',
  'nested delta',
  'nested entity',
  'nested update',
  'upsert',
];

/** With hooks a write needs entities, and without them it may go without. */
const nothing = () => {};
const hooks = { beforeCreate: nothing, beforeUpdate: nothing, beforeDelete: nothing, afterCommit: nothing };
const unguarded = [await serveBoard(() => ({})), await serveBoard(() => ({ hooks }))];

const seeded = await seededDraw();
const guarded = [];
for (const [index, ungranted] of [[], [], drawGrants(seeded), drawGrants(seeded)].entries()) {
  const optionsOf = (set) => ({ ...optionsFor(ungranted)(set), ...(index % 2 && { hooks }) });
  guarded.push({ ungranted, api: await serveBoard(optionsOf), v2: await serveBoard(optionsOf, 2) });
}

/** Sends a request to the first state. What it leaves must be the last state, or after a refusal the first, untouched. */
async function attempt(api, policy, steps, { method, url, body }) {
  const [{ before }, { after }] = [steps[0], steps.at(-1)];
  await store(before);
  const stored = await load();
  const reply = await api.send(method, url, body, { 'x-user': JSON.stringify(policy) });
  const { state, writers } = await load();

  const statuses = reply.json?.responses?.map(({ status }) => status) ?? [reply.status];
  const accepted = statuses.every((status) => status < 300);
  const story = [
    `${method} ${url} ${JSON.stringify(body) ?? ''}`,
    `answer: ${statuses} ${accepted ? '' : reply.text}`,
    `policy: ${JSON.stringify(policy)}`,
    `rows: ${JSON.stringify(linesOf(before))}`,
  ].join('\n');
  expect(Math.max(...statuses), story).toBeLessThan(500);
  expect(linesOf(state), story).toEqual(linesOf(accepted ? after : before));

  // Not even a version may change: of any row after a refusal, and of a hidden one that no delete reaches.
  const { may } = rightsOf(policy, before);
  const [had, has] = [linesOf(before), linesOf(after)];
  const untouched = SETS.flatMap((set) =>
    idsOf(before, set)
      .filter((id) => !accepted || (!may('read', set, id) && had[`${set}(${id})`] === has[`${set}(${id})`]))
      .map((id) => `${set}(${id})`),
  );
  const written = untouched.filter((row) => writers[row] !== stored.writers[row]);
  expect(written, story).toEqual([]);
  return { verdict: accepted ? 'accepted' : 'refused', story };
}

test('a graph write leaves what a model of its changes does, by every route', LONG, async () => {
  const used = new Set();
  await forAll(200, async (draw) => {
    const steps = drawSteps(draw, drawState(draw));
    for (const api of unguarded) {
      const { request, routes } = spell(draw, OPEN, steps);
      const { verdict, story } = await attempt(api, OPEN, steps, request);
      expect(verdict, story).toBe('accepted');
      for (const route of routes) used.add(route);
    }
  });
  expect([...used].sort()).toEqual(ROUTES);
});

test('under any policy the verdict follows from the effect, and no hidden row changes', LONG, async () => {
  const shares = await forAll(300, async (draw) => {
    const { api, ungranted } = draw.pick(guarded);
    const steps = drawSteps(draw, drawState(draw));
    const policy = drawPolicy(
      draw,
      ungranted,
      steps.map(({ change }) => change),
    );
    const verdicts = steps.map(({ before, change }) => verdictOn(policy, before, change));
    const due = ['refused', 'open'].find((verdict) => verdicts.includes(verdict)) ?? 'accepted';

    const fairOnes = [];
    for (const { request, fair } of draw.list(3, 3, () => spell(draw, policy, steps))) {
      const outcome = await attempt(api, policy, steps, request);
      if (!fair && due !== 'refused') continue;
      fairOnes.push(outcome);
      const [first] = fairOnes;
      if (due === 'open') expect(outcome.verdict, `${first.story}\n\n${outcome.story}`).toBe(first.verdict);
      else expect(outcome.verdict, outcome.story).toBe(due);
    }
    return fairOnes.length > 0 ? due : 'undecided';
  });
  expect(shares.accepted).toBeGreaterThan(0.2);
  expect(shares.refused).toBeGreaterThan(0.2);
});

test('the root of version 2 gives the same verdicts, with the same effect', LONG, async () => {
  const shares = await forAll(150, async (draw) => {
    const { api, v2, ungranted } = draw.pick(guarded);
    const [step] = drawSteps(draw, drawState(draw));
    // Without the step that takes it, a cover that is handed over would be an orphan.
    if (step.change.handedOver) return 'unspellable';
    const policy = drawPolicy(draw, ungranted, [step.change]);
    const isUpsert = ({ method }) => method === 'PATCH' && step.change.kind === 'create';
    const requests = draw.list(4, 4, () => spell(draw, policy, [step]).request);
    const request = requests.find((each) => inVersion2(each) && !isUpsert(each));
    if (!request) return 'unspellable';
    const { verdict } = await attempt(api, policy, [step], request);
    const other = await attempt(v2, policy, [step], inVersion2(request));
    expect(other.verdict, other.story).toBe(verdict);
    return verdict;
  });
  expect(shares.accepted).toBeGreaterThan(0.1);
  expect(shares.refused).toBeGreaterThan(0.1);
});
