/** The same request in OData 2. Undefined for a route that it lacks: deltas, `$each` and nested entities. */
export function inVersion2({ method, url, body }) {
  if (url.endsWith('/$ref') && !body?.value)
    return { method, url: url.replace(/([^/]+)\/\$ref$/, '$$links/$1'), body: body && { uri: body['@odata.id'] } };
  if (url.includes('$') || (method === 'PATCH' && (!url.endsWith(')') || 'id' in body))) return undefined;
  const members = Object.entries(body ?? {});
  const isSpellable = ([name, value]) =>
    name.endsWith('@odata.bind') || (!name.includes('@') && (value === null || typeof value !== 'object'));
  if (!members.every(isSpellable)) return undefined;
  const pointer = (uri) => (Array.isArray(uri) ? uri.map(pointer) : uri && { __metadata: { uri } });
  const entry = members.map(([name, value]) =>
    name.includes('@') ? [name.split('@')[0], pointer(value)] : [name, value],
  );
  return { method: method === 'PATCH' ? 'MERGE' : method, url, body: body && Object.fromEntries(entry) };
}
