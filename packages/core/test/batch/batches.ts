import { BatchSyntaxError } from '../../src/batch/index.ts';

export const bytes = (text) => new TextEncoder().encode(text);
export const text = (content) => new TextDecoder().decode(content);

/** The syntax error that `read` throws, or undefined. Any other error fails the test. */
export function refusal(read) {
  try {
    read();
  } catch (error) {
    if (!(error instanceof BatchSyntaxError)) throw error;
    return error;
  }
}
