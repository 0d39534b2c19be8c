declare module 'odata-csdl' {
  export function xml2json(xml: string, options: { messages: Error[] }): unknown;
}
