import { Buffer } from 'node:buffer';
import type pg from 'pg';
import { megabytes, type Row, whole } from '../figures.ts';
import { send } from '../request.ts';
import type { Server } from '../servers/launch.ts';

const ROWS = 100_000;
const HEADER = 'OrderID,EmployeeID,OrderDate,ShipVia,Freight,ShipName,ShipCity,ShipCountry';
const COLUMNS = 'id, employee_id, order_date, ship_via, freight, ship_name, ship_city, ship_country';

function fileOf(firstId: number, freight: number): string {
  const line = (_: unknown, i: number): string =>
    `${firstId + i},1,1998-0${(i % 9) + 1}-15T09:30:00Z,1,${(i % 900) + freight}.25,"Harbour store ${i}","Bergen","Norway"\n`;
  return `${HEADER}\n${Array.from({ length: ROWS }, line).join('')}`;
}

/** `pg` hands the connection to a query that submits itself, which is how a file is sent to `COPY`. */
function copyIn(client: pg.Client, file: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const query = {
      submit: (connection: { query(sql: string): void }) =>
        connection.query(`copy orders (${COLUMNS}) from stdin csv header`),
      handleCopyInResponse(connection: { sendCopyFromChunk(chunk: Buffer): void; endCopyFrom(): void }) {
        connection.sendCopyFromChunk(Buffer.from(file));
        connection.endCopyFrom();
      },
      handleCommandComplete: () => undefined,
      handleReadyForQuery: () => resolve(),
      handleError: reject,
    };
    Reflect.apply(client.query, client, [query]);
  });
}

export async function importOrders(server: Server, client: pg.Client): Promise<Row[]> {
  const { rows } = await client.query('select max(id) + 1 as id from orders');
  const first: number = rows[0].id;
  const upload = (method: string) => (body: string) =>
    send(server.origin, {
      method,
      path: '/odata/Orders',
      headers: { 'content-type': 'text/csv', 'if-match': '*' },
      body,
    });
  const measure = async (
    way: string,
    file: string,
    load: (file: string) => Promise<unknown>,
    stored: number,
  ): Promise<Row> => {
    const before = await server.ask('usage');
    const started = performance.now();
    await load(file);
    const seconds = (performance.now() - started) / 1000;
    const after = await server.ask('usage');
    const count = await client.query('select count(*)::int from orders where id >= $1', [first]);
    if (count.rows[0].count !== stored) throw new Error(`${way} has left ${count.rows[0].count} of ${stored} orders.`);
    return {
      way,
      'body MB': megabytes(file.length),
      seconds: seconds.toFixed(1),
      'rows/s': whole(ROWS / seconds),
      'service CPU s': ((after.cpuMicroseconds - before.cpuMicroseconds) / 1e6).toFixed(1),
      'resident MB before': megabytes(before.residentBytes),
      'peak resident MB': megabytes(after.peakResidentBytes),
    };
  };
  // The keys that are generated for the POST follow the last one, so the other files can name them.
  await client.query("select setval(pg_get_serial_sequence('orders', 'id'), $1, false)", [first]);
  return [
    await measure('POST', fileOf(first, 0), upload('POST'), ROWS),
    await measure('PATCH, every row changed', fileOf(first, 1), upload('PATCH'), ROWS),
    await measure('COPY', fileOf(first + ROWS, 0), (file) => copyIn(client, file), 2 * ROWS),
  ];
}
