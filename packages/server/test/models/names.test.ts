import { defineEntity, p, Type } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { entity, serveModel } from './support.ts';

class UserId {
  constructor(value) {
    this.value = value;
  }
}
class UserIdType extends Type {
  convertToDatabaseValue = (id) => id?.value ?? id;
  convertToJSValue = (value) => new UserId(value);
  getColumnType = () => 'int';
}

const User = defineEntity({ name: 'User', properties: { id: p.type(UserIdType).primary() } });
const Chat = defineEntity({
  name: 'Chat',
  properties: { host: () => p.manyToOne(User).primary(), guest: () => p.manyToOne(User).primary() },
});
const Message = entity('Message', {
  chat: () => p.manyToOne(Chat),
  sender: () => p.manyToOne(User).fieldName('sender_ref'),
  senderId: p.string(),
  level: p.enum([1, 2]).nativeEnumName('level').runtimeType('number'),
});
const Shape = entity('Shape', { label: p.string(), note: p.string() }, { discriminatorColumn: 'kind' });
const Circle = defineEntity({
  name: 'Circle',
  extends: Shape,
  properties: { size: p.integer(), note: p.string().hidden() },
});
const Square = defineEntity({ name: 'Square', extends: Shape, properties: { size: p.string().fieldName('side') } });

const api = await serveModel(
  [User, Chat, Message, Shape, Circle, Square],
  `insert into "user" values (1), (2); insert into chat (host_id, guest_id) values (1, 2);
   insert into message (chat_host_id, chat_guest_id, sender_ref, sender_id, level) values (1, 2, 2, 'ext', '2');
   insert into shape (kind, label, note, size, side) values ('circle', 'c', 'secret', 3, null), ('square', 's', 'n', null, 'long')`,
  { Users: User, Chats: Chat, Messages: Message, Shapes: Shape },
);

test('foreign keys whose names would clash are told apart, and a wrapped key is served as it is stored', async () => {
  expect(await api.rows('Messages?$filter=level eq 2&$expand=sender')).toEqual([
    { id: 1, chatHostId: 1, chatGuestId: 2, sender_id: 2, senderId: 'ext', level: 2, sender: { id: 2 } },
  ]);
});

test('sibling classes may each have a property of one name, and what one of them hides is not served', async () => {
  expect(await api.rows('Shapes')).toEqual([
    { id: 1, label: 'c', size: 3 },
    { id: 2, label: 's', size: 'long' },
  ]);
});
