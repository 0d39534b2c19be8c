import { useState } from 'preact/hooks';
import { useLoad } from '../hooks.ts';
import type { Connection, Row } from '../service/connection.ts';

const MAX_IMAGE_BYTES = 2_000_000;

/** The streams that some rows have content in. A media entity's own is `$value`. */
export function streamsIn(rows: readonly Row[]): string[] {
  const keys = rows.flatMap((row) => [...row.keys()]);
  const names = keys.flatMap((key) => /^([^@]*)@odata\.mediaContentType$/.exec(key)?.[1] ?? []);
  return [...new Set(names)].map((name) => name || '$value');
}

const asDataUrl = (blob: Blob): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });

interface Props {
  connection: Connection;
  row: Row;
  address: string | undefined;
  name: string;
}

/** An image, or else the content type. An `img` could not send the token, so the page fetches it. */
export function StreamValue({ connection, row, address, name }: Props) {
  const type = row.get(`${name === '$value' ? '' : name}@odata.mediaContentType`);
  const { value } = useLoad(
    async (signal) => {
      const isImage = address && String(type).startsWith('image/');
      const blob = isImage ? await connection.content(address, name, MAX_IMAGE_BYTES, signal) : undefined;
      return blob && asDataUrl(blob);
    },
    [connection, address, name, type, row.get('@odata.etag')],
  );
  const [undecodable, setUndecodable] = useState<string>();
  if (type === undefined) return <span class="null">null</span>;
  if (!value || value === undecodable) return <span class="text">{String(type)}</span>;
  return <img class="stream" src={value} alt={name} onError={() => setUndecodable(value)} />;
}
