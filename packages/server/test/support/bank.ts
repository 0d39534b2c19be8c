import { defineEntity, p } from '@mikro-orm/postgresql';

export const Account = defineEntity({
  name: 'Account',
  properties: { id: p.integer().primary(), balance: p.integer() },
});

export const Transfer = defineEntity({
  name: 'Transfer',
  properties: { id: p.uuid().primary(), payer: p.integer(), payee: p.integer(), amount: p.integer() },
});
