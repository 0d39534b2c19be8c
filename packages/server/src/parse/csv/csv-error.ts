import { ODataError } from '@tradewind/core';

/** A fault in the form of a file. `reason` is a sentence without its capital and its full stop. */
export class CsvError extends ODataError {
  readonly line: number;
  readonly reason: string;

  constructor(line: number, reason: string, column?: number) {
    const message = `Line ${line}${column === undefined ? '' : `, column ${column}`}: ${reason}.`;
    super({ status: 400, code: 'InvalidBody', message, target: `line ${line}` });
    this.line = line;
    this.reason = reason;
  }
}
