import type { BatchItem, BatchResult, ODataError } from '@tradewind/core';
import type { Command, Request } from '../../bind/command.ts';
import type { ODataResponse } from '../../options/context.ts';
import type { Format } from '../../parse/format.ts';
import type { Headers } from '../../parse/headers.ts';
import type { Writers } from '../../respond/writers.ts';
import type { Framing } from '../batch/framing.ts';
import type { Exchange } from '../exchange.ts';

/** The two edges of a request's way, in one version of OData. The stages between them know of no version. */
export interface Protocol {
  /** What it cannot serve of the model, each with the reason. */
  readonly omissions: readonly string[];
  checkHeaders(headers: Headers): void;
  /** The request as a syntax tree, with the headers and the body that OData 4 has for it. */
  read(exchange: Exchange): Request;
  /** Undefined where the answer has no format to choose. */
  negotiate(command: Command, exchange: Exchange, option: string | undefined): Format | undefined;
  readonly writers: Writers;
  error(error: ODataError, exchange: Exchange, contentId?: string): ODataResponse;
  /** The headers of any response, with the version among them. */
  responseHeaders(headers: Record<string, string>, request: Headers): Record<string, string>;
  /** `goesOn` says whether a batch is carried on after a failure, unless the client has a preference. */
  readBatch(exchange: Exchange): { framing: Framing; items: BatchItem[]; goesOn: boolean };
  writeBatch(exchange: Exchange, framing: Framing, results: readonly BatchResult[]): ODataResponse;
}
