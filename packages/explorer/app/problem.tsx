import { ServiceError } from '@tradewind/client';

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
      {refusal?.status === 401 && <p>Enter a bearer token at the top of the page.</p>}
    </div>
  );
}
