import type { Connection, PoolClient, Submittable } from 'pg';
import { markStale, mayBeStale } from './error-codes.ts';
import { withCohort } from './event-loop.ts';
import type { Intake } from './intake.ts';
import { Messages } from './messages.ts';
import { doubt, outdate, type Parsed, type Preparing, parse } from './prepared-statements.ts';
import { findingsOf } from './settings.ts';
import { cutShortTexts } from './short-texts.ts';
import type { CompiledStatement, Tuple } from './wire.ts';

/** The bytes of rows at which a statement that can hand them on does so. */
const PILE = 256 * 1024;

/**
 * Sends statements in one write, and gives each one's rows. Outside a transaction they are one of their own.
 * Rows stay as the protocol has them, and the columns are described only for a report that asks.
 * Where `intake` refuses the rows, the connection is closed, since nothing else stops the server from sending them.
 */
export function roundTrip(
  client: PoolClient,
  statements: readonly CompiledStatement[],
  prepare: Preparing,
  intake?: Intake,
): Promise<Tuple[][]> {
  return new Promise((resolve, reject) => {
    // Requests that have waited for the same statement go on with the same code.
    const settle: RoundTrip['callback'] = (error, results) =>
      results ? withCohort(statements.at(-1)?.sql ?? '', () => resolve(results)) : reject(error);
    client.query(new RoundTrip(statements, prepare, findingsOf(client).direct, intake, settle));
  });
}

const unheard = (): void => undefined;

/** The round trip that a connection's input belongs to. */
const RECEIVERS = new WeakMap<Connection, { trip: RoundTrip | undefined }>();

/** Bytes are counted on the socket, since `pg` gathers all of a row before it tells of it, however large that is. */
function receiverOf(connection: Connection): { trip: RoundTrip | undefined } {
  const known = RECEIVERS.get(connection);
  if (known) return known;
  const receiver: { trip: RoundTrip | undefined } = { trip: undefined };
  connection.stream.prependListener('data', (chunk: Buffer) => receiver.trip?.receive(connection, chunk));
  connection.on('parameterDescription', ({ dataTypeIDs }: { dataTypeIDs: number[] }) =>
    receiver.trip?.describe(dataTypeIDs),
  );
  RECEIVERS.set(connection, receiver);
  return receiver;
}

/** `pg` calls the `handle` methods as the server's messages arrive. */
class RoundTrip implements Submittable {
  /** `pg` replaces this to apply its `query_timeout`. */
  callback: (error: unknown, results?: Tuple[][]) => void;
  readonly #statements: readonly CompiledStatement[];
  readonly #prepare: Preparing;
  /** A pooler may run a statement on a connection that has prepared it later, with other types. */
  readonly #direct: boolean;
  readonly #intake: Intake | undefined;
  readonly #parsed: Parsed[] = [];
  readonly #results: Tuple[][] = [];
  #rows: Tuple[] = [];
  #bytes = 0;
  #cells = 0;
  /** Set once rows have been handed on. */
  #taking: Promise<void> | undefined;

  constructor(
    statements: readonly CompiledStatement[],
    prepare: Preparing,
    direct: boolean,
    intake: Intake | undefined,
    callback: RoundTrip['callback'],
  ) {
    this.#statements = statements;
    this.#prepare = prepare;
    this.#direct = direct;
    this.#intake = intake;
    this.callback = callback;
  }

  /** For tracing libraries, which wrap `pg`. */
  get text(): string {
    return this.#statements.map(({ sql }) => sql).join('; ');
  }

  submit(connection: Connection): void {
    receiverOf(connection).trip = this;
    const messages = new Messages();
    for (const { sql, parameters, report } of this.#statements) {
      const parsed = parse(connection, messages, sql, this.#prepare);
      this.#parsed.push(parsed);
      messages.bind(parsed.name, parameters);
      if (report?.typed) report.types = parsed.columns;
      if (report?.typed && !report.types) messages.describe('P', '');
      messages.execute();
    }
    if (connection.stream.writable) connection.stream.write(messages.take());
  }

  receive(connection: Connection, chunk: Buffer): void {
    const refusal = this.#intake?.add(chunk.length, this.#cells);
    this.#cells = 0;
    this.#bytes += chunk.length;
    // The application's code may keep a typed value for long.
    if (!this.#statements.some(({ report }) => report?.typed)) cutShortTexts(chunk);
    const take = this.#statements[this.#results.length]?.take;
    if (refusal) this.#abandon(connection, refusal);
    else if (take && this.#bytes >= PILE && this.#rows.length > 0) {
      connection.stream.pause();
      this.#bytes = 0;
      this.#taking = take(this.#rows.splice(0)).then(
        () => void connection.stream.resume(),
        (error: unknown) => this.#abandon(connection, error),
      );
    }
  }

  describe(types: readonly number[]): void {
    this.#parsed[this.#results.length]?.described?.(types);
  }

  #abandon(connection: Connection, error: unknown): void {
    this.#rows = [];
    this.#results.length = 0;
    connection.stream.destroy();
    this.#finish(connection, error);
    // The last of the input may be at hand, and must not pass for a result.
    this.callback = unheard;
  }

  #finish(connection: Connection, error: unknown, results?: Tuple[][]): void {
    const receiver = receiverOf(connection);
    if (receiver.trip === this) receiver.trip = undefined;
    this.callback(error, results);
  }

  handleDataRow({ fields }: { fields: Tuple }): void {
    this.#rows.push(fields);
    this.#cells += fields.length;
  }

  /** A description also comes along with that of the parameters. */
  handleRowDescription({ fields }: { fields: readonly { dataTypeID: number }[] }): void {
    const report = this.#statements[this.#results.length]?.report;
    if (!report) return;
    report.types = fields.map(({ dataTypeID }) => dataTypeID);
    const parsed = this.#parsed[this.#results.length];
    if (parsed && this.#direct) parsed.columns = report.types;
  }

  handleCommandComplete({ text }: { text: string }): void {
    const report = this.#statements[this.#results.length]?.report;
    if (report) report.tag = text;
    this.#results.push(this.#rows);
    this.#rows = [];
  }

  handleError(error: Error, connection: Connection): void {
    doubt(connection, this.#parsed);
    const failed = this.#results.length;
    if (this.#parsed[failed]?.name && mayBeStale(error, this.#parsed[failed].reused)) {
      for (const { sql } of this.#statements) outdate(sql);
      markStale(error);
    }
    this.#finish(connection, error);
  }

  handleReadyForQuery(connection: Connection): void {
    if (this.#taking) void this.#taking.then(() => this.#finish(connection, undefined, this.#results));
    else this.#finish(connection, undefined, this.#results);
  }
}
