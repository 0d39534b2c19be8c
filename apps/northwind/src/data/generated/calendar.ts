const DAY_MS = 86_400_000;

/** Days since 1970, for arithmetic on dates. */
export const dayOf = (date: string) => Date.parse(date) / DAY_MS;

export const midnightOf = (day: number) => new Date(day * DAY_MS).toISOString();
