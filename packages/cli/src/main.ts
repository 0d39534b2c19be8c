#!/usr/bin/env node
// The rest is imported only after the check, since an old Node would fail on it with a stack trace.
const OLDEST_NODE = 20;

if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
  console.error(`tradewind: Node ${process.versions.node} is too old. Use Node ${OLDEST_NODE} or later.`);
  process.exitCode = 1;
} else {
  void import('./dispatch.ts').then(({ dispatch }) => dispatch(process.argv.slice(2)));
}
