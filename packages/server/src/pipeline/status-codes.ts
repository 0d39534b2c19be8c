import { ERROR_STATUS } from '@tradewind/core';

const CODES = new Map<number, string>();
for (const [code, status] of Object.entries(ERROR_STATUS)) if (!CODES.has(status)) CODES.set(status, code);
CODES.set(ERROR_STATUS.Conflict, 'Conflict');
CODES.delete(ERROR_STATUS.DeltaLinkExpired);

/** The catalogue's code for an error of which only the status is known. */
export const codeOfStatus = (status: number): string =>
  CODES.get(status) ?? (status < 500 ? 'BadRequest' : 'InternalError');
