declare module 'odata-openapi' {
  export function csdl2openapi(csdl: unknown, options: { maxLevels: number }): Record<string, unknown>;
}
