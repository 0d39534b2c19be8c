import 'reflect-metadata';
import { MikroOrmModule } from '@mikro-orm/nestjs';
import { EntityManager, PostgreSqlDriver } from '@mikro-orm/postgresql';
import {
  BadRequestException,
  Body,
  Controller,
  ForbiddenException,
  Inject,
  Module,
  Post,
  Scope,
  SetMetadata,
  UnauthorizedException,
} from '@nestjs/common';
import { APP_GUARD, NestFactory, Reflector } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { describe, expect, test } from 'vitest';
import { ODataModule } from '../../src/hosts/nestjs/index.ts';
import { entitySet } from '../../src/index.ts';
import { clientFor, createOrm, onEnd } from '../support/service.ts';
import { Account, behavesAsThePlugin, openLiveQuery } from './support.ts';

const orm = await createOrm([Account]);

class Audit {
  constructor(em) {
    this.em = em;
  }

  async check({ owner }) {
    if (owner === 'invalid') throw new BadRequestException(['too short', 'too plain']);
    if (owner === 'broken') throw new Error('a secret cause');
    if (owner !== 'mallory' && owner !== 'audited') return;
    await this.em.insert(Account, { owner: `audit of ${owner}` });
    if (owner === 'mallory') throw new ForbiddenException('Not for Mallory.');
  }
}
Inject(EntityManager)(Audit, undefined, 0);
class AuditModule {}
Module({ providers: [Audit], exports: [Audit] })(AuditModule);

class SignIn {
  constructor(reflector) {
    this.reflector = reflector;
  }

  canActivate(context) {
    if (this.reflector.get('public', context.getHandler())) return true;
    const request = context.switchToHttp().getRequest();
    if (!request.headers['x-user']) throw new UnauthorizedException('Sign in.');
    request.user = { name: request.headers['x-user'] };
    return true;
  }
}
Inject(Reflector)(SignIn, undefined, 0);

class NoGuests {
  canActivate = (context) => context.switchToHttp().getRequest().user.name !== 'guest';
}

class Echo {
  echo(body) {
    return body;
  }
}
Body()(Echo.prototype, 'echo', 0);
Post()(Echo.prototype, 'echo', { value: Echo.prototype.echo });
Controller('echo')(Echo);

// Nest has one logger for the whole process.
const logs = [];

async function start(adapter) {
  class App {}
  Module({
    imports: [
      MikroOrmModule.forRoot({ driver: PostgreSqlDriver, clientUrl: orm.config.get('clientUrl'), entities: [Account] }),
      ODataModule.forRootAsync({
        guards: [NoGuests],
        imports: [AuditModule],
        inject: [Audit],
        useFactory: (audit) => ({
          explorer: true,
          entitySets: {
            Accounts: entitySet(Account, {
              write: true,
              properties: { scan: { stream: true } },
              hooks: { afterCreate: ({ entity }) => audit.check(entity) },
            }),
            Mine: entitySet(Account, { rows: ({ user }) => ({ owner: user.name }) }),
          },
        }),
      }),
      ODataModule.forRoot({
        path: 'shops/:shop',
        decorators: [SetMetadata('public', true)],
        entitySets: { Accounts: entitySet(Account, { rows: ({ request }) => ({ owner: request.params.shop }) }) },
      }),
    ],
    controllers: [Echo],
    providers: [{ provide: APP_GUARD, useClass: SignIn, scope: Scope.REQUEST }],
  })(App);
  const record = (...line) => logs.push(line.join(' '));
  const logger = { log() {}, warn: record, error: record };
  const app = await NestFactory.create(App, adapter, { logger, abortOnError: false, forceCloseConnections: true });
  app.setGlobalPrefix('api').enableCors();
  onEnd(() => app.close());
  await app.listen(0, '127.0.0.1');
  return app.getUrl();
}

describe.each([
  ['Express', ExpressAdapter],
  ['Fastify', FastifyAdapter],
])('NestJS on %s', async (platform, Adapter) => {
  const origin = await start(new Adapter());
  const stranger = clientFor(`${origin}/api/odata/`);
  const client = stranger.with({ 'x-user': platform });
  const count = (owner) => client.read(`Accounts/$count?$filter=endswith(owner,'${owner}')`);
  const warnings = [...logs];

  test('starts without a warning', () => expect(warnings).toEqual([]));

  behavesAsThePlugin(client, orm);

  test('global guards and its own apply, and answer as OData does', async () => {
    for (const url of ['', '$metadata', 'Accounts', '$explorer'])
      expect((await stranger.get(url)).error, url).toMatchObject({ code: 'Unauthorized', message: 'Sign in.' });
    const refused = await stranger.post('Accounts', { owner: 'guest' }, { 'x-user': 'guest' });
    expect([refused.status, refused.error.code, await count('guest')]).toEqual([403, 'Forbidden', '0']);
  });

  test("policy sees the guard's user and the path's parameters", async () => {
    await client.post('Accounts', { owner: platform });
    expect(await client.column('Mine', 'owner')).toEqual([platform]);
    const open = await stranger.read(`${origin}/api/shops/${platform}/Accounts`);
    expect(open['@odata.context']).toBe(`${origin}/api/shops/${platform}/$metadata#Accounts`);
    expect(open.value).toHaveLength(1);
  });

  test("a provider works in the request's transaction, and its exceptions keep their status", async () => {
    const refused = await client.post('Accounts', { owner: 'mallory' });
    expect([refused.status, refused.error.message, await count('mallory')]).toEqual([403, 'Not for Mallory.', '0']);
    const before = Number(await count('audited'));
    await client.post('Accounts', { owner: 'audited' });
    expect(Number(await count('audited'))).toBe(before + 2);
    const { error } = await client.post('Accounts', { owner: 'invalid' });
    expect(error.details.map(({ message }) => message)).toEqual(['too short', 'too plain']);
  });

  test("any other exception is a 500, whose cause goes to Nest's log alone", async () => {
    logs.length = 0;
    const { status, text } = await client.post('Accounts', { owner: 'broken' });
    expect([status, text.includes('secret')]).toEqual([500, false]);
    expect(logs.join()).toContain('a secret cause');
  });

  test('closing the application ends its live queries, and does not wait for them', async () => {
    class App {}
    const entitySets = { Accounts: entitySet(Account, { trackChanges: true }) };
    Module({ imports: [ODataModule.forRoot({ orm, entitySets })] })(App);
    const app = await NestFactory.create(App, new Adapter(), { abortOnError: false });
    await app.listen(0, '127.0.0.1');
    const { ended } = await openLiveQuery(clientFor(`${await app.getUrl()}/odata/`), orm);
    const closed = app.close();
    expect(await ended).toContain('@odata.deltaLink');
    app.getHttpServer().closeAllConnections();
    await closed;
  });

  test("the application's headers and its other routes stay as they were", async () => {
    const { headers } = await client.get('Accounts', { origin: 'http://page.test' });
    expect(headers['access-control-allow-origin']).toBe('*');
    expect((await client.post(`${origin}/api/echo`, { a: 1 })).json).toEqual({ a: 1 });
  });
});
