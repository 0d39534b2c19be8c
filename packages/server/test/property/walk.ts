import { expect } from 'vitest';

const NEXT = '@odata.nextLink';

/** Gets a URL and follows every next link, nested ones too. Returns the answer as if it had come in one page. */
export async function walk(client, url, pageSize) {
  const headers = {
    accept: 'application/json;IEEE754Compatible=true',
    ...(pageSize && { prefer: `odata.maxpagesize=${pageSize}` }),
  };
  const read = async (link) => {
    const { status, json, text } = await client.get(link, headers);
    const cause = status === 500 ? client.logs?.findLast(({ err }) => err)?.err.message : '';
    expect(status, `${url}${link === url ? '' : ` at ${link}`}: ${text} ${cause}`).toBe(200);
    return json;
  };
  const joinPages = async (first, firstLink) => {
    const pages = [first];
    const followed = new Set();
    for (let link = firstLink; link; ) {
      expect(followed.has(link), `${url}: a next link leads to itself`).toBe(false);
      followed.add(link);
      const page = await read(link);
      pages.push(page.value);
      link = page[NEXT];
    }
    for (const { length } of pages) expect(length, `${url}: page size`).toBeLessThanOrEqual(pageSize ?? Infinity);
    return pages.flat();
  };
  const complete = async (object) => {
    for (const [name, value] of Object.entries(object)) {
      if (Array.isArray(value)) object[name] = await joinPages(value, object[name === 'value' ? NEXT : name + NEXT]);
      for (const item of [object[name]].flat()) if (item && typeof item === 'object') await complete(item);
    }
    return object;
  };
  return complete(await read(url));
}
