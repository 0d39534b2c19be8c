import cors from '@fastify/cors';
import { corsOptions } from '@tradewind/server';
import type { FastifyInstance } from 'fastify';
import { Failure } from '../failure.ts';

export function originsFrom(list: readonly string[]): string[] {
  return list.map((text) => {
    if (text === '*') return text;
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (url?.href === `${url?.origin}/`) return url.origin;
    throw new Failure(`--cors '${text}' is no origin. Write it as https://app.example.com, or * for all.`);
  });
}

/** Lets the pages of these origins use the service, and no others. */
export async function admitOrigins(app: FastifyInstance, origins: readonly string[]): Promise<void> {
  const all = origins.includes('*');
  if (origins.length > 0) {
    const exposedHeaders = [...corsOptions.exposedHeaders, 'WWW-Authenticate'];
    await app.register(cors, { ...corsOptions, exposedHeaders, origin: all ? '*' : [...origins], maxAge: 600 });
  }
  // Any page can send a POST without asking first, with the login that the browser keeps, and an action needs no body.
  app.addHook('onRequest', async ({ method, host, headers }) => {
    const { origin, authorization = '', 'sec-fetch-site': site } = headers;
    if (method !== 'POST' || origin === undefined || origins.includes(origin)) return;
    const own = site === undefined ? URL.canParse(origin) && new URL(origin).host === host : site === 'same-origin';
    const wasAsked =
      headers['sec-fetch-mode'] === 'cors' &&
      /^application\/json|^multipart\/mixed/i.test(headers['content-type'] ?? '');
    if (own || (all && (wasAsked || !/^basic /i.test(authorization)))) return;
    throw Object.assign(new Error('Pages of this origin may not write. Name it in --cors.'), { statusCode: 403 });
  });
}
