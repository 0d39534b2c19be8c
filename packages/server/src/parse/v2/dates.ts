import { Edm, type Expression, v2Type } from '@tradewind/core';
import type { Member, StructuredType } from '../../model/model.ts';

/** OData 2 has no date without a time, so it writes one as its midnight. */
export function asValueOf(member: Member | undefined, given: Expression): Expression {
  if (member?.type.name !== Edm.Date.name || given.kind !== 'literal' || given.type !== 'Edm.DateTimeOffset')
    return given;
  const value = v2Type(Edm.Date).read(given.value);
  return value.includes('T') ? given : { ...given, type: 'Edm.Date', value };
}

function memberAt(type: StructuredType, path: Expression): Member | undefined {
  let owner: StructuredType | undefined = type;
  let member: Member | undefined;
  for (const segment of path.kind === 'path' ? path.segments : []) {
    member = segment.kind === 'name' ? owner?.members.get(segment.name) : undefined;
    owner = member?.type.kind === 'scalar' ? undefined : member?.type;
  }
  return member;
}

/** Compares dates with dates, which an index serves and a custom source understands. */
export function withDates(type: StructuredType, filter: Expression): Expression {
  switch (filter.kind) {
    case 'logical':
      return { ...filter, operands: filter.operands.map((operand) => withDates(type, operand)) };
    case 'unary':
      return { ...filter, operand: withDates(type, filter.operand) };
    case 'binary': {
      const { left, right } = filter;
      return { ...filter, left: asValueOf(memberAt(type, right), left), right: asValueOf(memberAt(type, left), right) };
    }
    default:
      return filter;
  }
}
