import {
  Edm,
  excerpt,
  fault,
  type GeoLiteral,
  geoJsonOfLiteral,
  isSpatial,
  type Space,
  spatialType,
} from '@tradewind/core';
import type { Model } from '../../model/model.ts';
import { literal, nullOf } from '../nodes.ts';
import { mismatch, unsupported } from '../scope.ts';
import type { Expr } from '../tree.ts';
import { describe } from './promotion.ts';

/** They take any shapes, where URL Conventions, section 5.1.1.11, asks only for some. */
export const GEO_FUNCTIONS = { 'geo.distance': Edm.Double, 'geo.intersects': Edm.Boolean, 'geo.length': Edm.Double };

export type GeoFunctionName = keyof typeof GEO_FUNCTIONS;

export const isGeoFunction = (name: string): name is GeoFunctionName => Object.hasOwn(GEO_FUNCTIONS, name);

const hasShapes = ({ types }: Model): boolean =>
  [...types.values()].some((type) => type.kind !== 'scalar' && type.properties.some((each) => isSpatial(each.type)));

export function bindGeoLiteral(model: Model, { family, value }: GeoLiteral): Expr {
  // The database may then have no PostGIS.
  if (!hasShapes(model)) throw unsupported('In a service without such properties, a geographic or geometric value');
  const { json = '', srid } = geoJsonOfLiteral(value) ?? {};
  const type = spatialType({ family, srid });
  const canonical = type.parse(json);
  if (canonical === undefined) throw fault('InvalidValue', `'${excerpt(value)}' is not ${type.expected}.`);
  return literal(type, canonical);
}

export function callGeoFunction(name: GeoFunctionName, given: readonly Expr[]): Expr {
  const type = GEO_FUNCTIONS[name];
  const spaces = given.flatMap((arg): Space[] => {
    if (isSpatial(arg.type)) return [arg.type.space];
    if (arg.kind === 'null') return [];
    throw mismatch(`${name} takes geographic or geometric values, not ${describe(arg)}.`);
  });
  const [first, second] = spaces;
  if (!first || given.some(({ kind }) => kind === 'null')) return nullOf(type);
  if (second && second.family !== first.family)
    throw mismatch(`${name} cannot take a ${first.family} with a ${second.family}.`);
  const srid = first.srid ?? second?.srid;
  if (second && (second.srid ?? srid) !== srid)
    throw fault('InvalidValue', `${name} cannot take SRID ${first.srid} with SRID ${second.srid}.`);
  // A literal that names no SRID is in the other argument's.
  const shared = spatialType({ family: first.family, srid });
  const args = given.map((arg) => (arg.kind === 'literal' ? { ...arg, type: shared } : arg));
  // An empty shape has no distance.
  return { kind: 'call', name, args, type, nullable: name === 'geo.distance' || args.some(({ nullable }) => nullable) };
}
