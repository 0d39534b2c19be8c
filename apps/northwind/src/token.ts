// Prints a token for /sales/:  JWT_SECRET=… npm run --silent token -- EMPLOYEE_ID
import jwt from '@fastify/jwt';
import Fastify from 'fastify';

const secret = process.env.JWT_SECRET?.trim();
const [employeeId = ''] = process.argv.slice(2);
if (!secret || !/^\d{1,9}$/.test(employeeId)) {
  console.error('Usage: JWT_SECRET=… npm run --silent token -- EMPLOYEE_ID');
  process.exit(1);
}
const app = Fastify();
await app.register(jwt, { secret });
console.log(app.jwt.sign({ employeeId: Number(employeeId) }, { expiresIn: '12h' }));
