import { useEffect, useState } from 'preact/hooks';

export interface Loading<Value> {
  /** While the next one loads, this is still the last. */
  readonly value?: Value;
  readonly error?: unknown;
  readonly busy: boolean;
}

/** Loads again when an input changes. An answer that has been overtaken is dropped. */
export function useLoad<Value>(load: (signal: AbortSignal) => Promise<Value>, inputs: unknown[]): Loading<Value> {
  const [state, setState] = useState<Omit<Loading<Value>, 'busy'> & { inputs?: unknown[] }>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    load(signal).then(
      (value) => signal.aborted || setState({ value, inputs }),
      (error: unknown) => signal.aborted || setState({ error, inputs }),
    );
    return () => controller.abort();
  }, inputs);
  return { ...state, busy: !inputs.every((input, i) => input === state.inputs?.[i]) };
}

/** A setting that outlasts a reload. */
export function useStored(storage: Storage, key: string): [string, (value: string) => void] {
  const [value, setValue] = useState(() => storage.getItem(key) ?? '');
  const store = (next: string): void => {
    storage.setItem(key, next);
    setValue(next);
  };
  return [value, store];
}
