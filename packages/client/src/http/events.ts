import { NetworkError } from './errors.ts';

/** A service that has nothing to tell still sends something far more often. */
const SILENCE_MS = 60_000;

/** The data of each server-sent event. It ends with the stream, or when that falls silent. */
export async function* eventsIn(response: Response, signal: AbortSignal | undefined): AsyncGenerator<string> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  if (!reader) return;
  const hangUp = (): Promise<void> => reader.cancel().catch(() => undefined);
  let partial = '';
  let data: string[] = [];
  try {
    for (;;) {
      const timer = setTimeout(hangUp, SILENCE_MS);
      const { value } = await reader
        .read()
        .catch((cause: unknown) => {
          signal?.throwIfAborted();
          throw new NetworkError('A stream of changes broke off.', { cause });
        })
        .finally(() => clearTimeout(timer));
      if (value === undefined) return;
      const lines = value.split('\n');
      lines[0] = partial + lines[0];
      partial = lines.pop() ?? '';
      for (const line of lines) {
        if (line.startsWith('data:')) data.push(line.slice('data:'.length));
        if (line.trim() !== '' || data.length === 0) continue;
        yield data.join('\n');
        data = [];
      }
    }
  } finally {
    await hangUp();
  }
}
