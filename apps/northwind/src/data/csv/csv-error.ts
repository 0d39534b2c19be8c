import { StartupError } from '../../startup-error.ts';

export class CsvError extends StartupError {
  constructor(file: string, line: number, cause: string) {
    super(`${file}, line ${line}: ${cause}. Nothing was loaded.`);
  }
}
