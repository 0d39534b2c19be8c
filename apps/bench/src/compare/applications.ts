import { createNorthwind } from '../database.ts';
import { createOrders } from '../ordinary/database.ts';
import * as ordinary from '../ordinary/workloads.ts';
import { NORTHWIND_SERVERS } from '../servers/launch.ts';
import type { Application } from './application.ts';
import * as northwind from './workloads.ts';

export const APPLICATIONS: Readonly<Record<'ordinary' | 'northwind', Application>> = {
  ordinary: {
    title: 'An ordinary application',
    servers: {
      tradewind: '../ordinary/tradewind.ts',
      floor: '../ordinary/floor.ts',
      peer: '../ordinary/peer.ts',
      postgraphile: '../ordinary/postgraphile.ts',
    },
    workloadNames: ordinary.WORKLOAD_NAMES,
    usualOrders: 100_000,
    fewestOrders: ordinary.FEWEST_ORDERS,
    createDatabase: createOrders,
    defineWorkloads: ordinary.defineWorkloads,
  },
  northwind: {
    title: 'Northwind',
    servers: NORTHWIND_SERVERS,
    workloadNames: northwind.WORKLOAD_NAMES,
    usualOrders: 830,
    fewestOrders: 1,
    createDatabase: createNorthwind,
    defineWorkloads: northwind.defineWorkloads,
  },
};
