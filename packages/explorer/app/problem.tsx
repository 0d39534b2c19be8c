import { ServiceError } from '@tradewind/client';
import { TAKES_LOGIN } from './credentials.tsx';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function Problem({ error }: { error: unknown }) {
  const refusal = error instanceof ServiceError ? error : undefined;
  const details = refusal?.details.filter(({ message }) => message !== refusal.message) ?? [];
  return (
    <div class="problem" role="alert">
      {refusal && (
        <strong>
          {refusal.status} {refusal.code}
        </strong>
      )}
      <p>{messageOf(error)}</p>
      {details.map(({ message }) => (
        <p key={message}>{message}</p>
      ))}
      {refusal?.status === 401 && (
        <p>Enter {TAKES_LOGIN ? 'a database login' : 'a bearer token'} at the top of the page.</p>
      )}
    </div>
  );
}
