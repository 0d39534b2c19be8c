import { jsonString, v2Type } from '@tradewind/core';
import type { Entry, Feed, Link, Member, Notation, Value } from './resources.ts';

const member = ([name, value]: Member): string => `${jsonString(name)}:${valueJson(value)}`;

function valueJson(value: Value): string {
  if (value.kind === 'list') return `{"results":[${value.items.map(valueJson).join()}]}`;
  if (value.kind === 'scalar') return value.value === null ? 'null' : v2Type(value.type).json(value.value);
  if (!value.members) return 'null';
  return `{${[`"__metadata":${JSON.stringify({ type: value.type })}`, ...value.members.map(member)].join()}}`;
}

function oneOrMany(content: Feed | Entry, write: (entry: Entry) => string): string {
  if (content.kind === 'entry') return write(content);
  const { entries, count, next } = content;
  const counted = count === undefined ? '' : `"__count":"${count}",`;
  return `{${counted}"results":[${entries.map(write).join()}]${next === undefined ? '' : `,"__next":${jsonString(next)}`}}`;
}

export function jsonNotation(root: string): Notation {
  const uri = ({ path }: Entry | Link): string => `{"uri":${jsonString(root + path)}}`;
  const link = (each: Link): string => {
    const { name, inline } = each;
    if (inline === undefined) return `${jsonString(name)}:{"__deferred":${uri(each)}}`;
    return `${jsonString(name)}:${inline ? oneOrMany(inline, entry) : 'null'}`;
  };
  const entry = ({ path, type, etag, mediaType, properties, links }: Entry): string => {
    const source = `${root}${path}/$value`;
    const media = mediaType && { edit_media: source, media_src: source, content_type: mediaType, media_etag: etag };
    const control = `"__metadata":${JSON.stringify({ uri: root + path, type, etag, ...media })}`;
    return `{${[control, ...properties.map(member), ...links.map(link)].join()}}`;
  };
  return {
    entities: (content) => `{"d":${oneOrMany(content, entry)}}`,
    links: (content) => `{"d":${oneOrMany(content, uri)}}`,
    value: (name, value) => `{"d":${value.kind === 'list' ? valueJson(value) : `{${member([name, value])}}`}}`,
  };
}
