const BASE64 = /^[\w+/-]*={0,2}$/;

/** Unpadded base64url. Plain base64 is taken too, because that is what most encoders write. */
export function canonicalBinary(text: string): string | undefined {
  if (!BASE64.test(text)) return undefined;
  const digits = text.replace(/=+$/, '');
  return digits.length % 4 === 1 ? undefined : toUrlAlphabet(btoa(decode(digits)));
}

export function binaryToHex(value: string): string {
  return Array.from(decode(value), (char) => char.charCodeAt(0).toString(16).padStart(2, '0')).join('');
}

/** Also drops the line breaks that PostgreSQL's `encode` writes. */
export function toUrlAlphabet(base64: string): string {
  return base64.replace(/[=\n]/g, '').replaceAll('+', '-').replaceAll('/', '_');
}

const decode = (value: string): string => atob(value.replaceAll('-', '+').replaceAll('_', '/'));
