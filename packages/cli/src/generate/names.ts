/** What a type cannot be called: the words of the language, and what the generated module imports or declares. */
const RESERVED = new Set(
  `abstract any arguments as async await bigint boolean break case catch class const continue debugger declare default
  delete do else enum eval export extends false finally for function if implements import in infer instanceof interface
  intrinsic keyof let never new null number object package private protected public readonly return static string super
  switch symbol this throw true try type typeof undefined unique unknown var void while with yield globalThis
  Draft Edm Model Service Structure model`.split(/\s+/),
);

export const localName = (qualified: string): string => qualified.slice(qualified.lastIndexOf('.') + 1);

function identifier(text: string): string {
  const safe = text.replace(/[^\p{ID_Continue}]/gu, '_');
  return /^[\p{ID_Start}_]/u.test(safe) ? safe : `_${safe}`;
}

/** The TypeScript name of each type: its own where that is free, and else with its namespace before it. */
export function typeNames(qualifiedNames: readonly string[]): Map<string, string> {
  const uses = new Map<string, number>();
  for (const short of qualifiedNames.map((name) => identifier(localName(name))))
    uses.set(short, (uses.get(short) ?? 0) + 1);
  const isFree = (short: string): boolean => uses.get(short) === 1 && !RESERVED.has(short);
  const taken = new Set([...RESERVED, ...[...uses.keys()].filter(isFree)]);
  return new Map(
    qualifiedNames.map((qualified) => {
      const short = identifier(localName(qualified));
      if (isFree(short)) return [qualified, short];
      let name = identifier(qualified);
      while (taken.has(name)) name += '_';
      taken.add(name);
      return [qualified, name];
    }),
  );
}
