/**
 * The one place where run-time objects take on their static types. Queries and fields are built from a model that is
 * data, so no class can declare that it implements the interfaces that the generated types give them.
 */
export function typed<Static>(dynamic: unknown): Static {
  return dynamic as Static;
}
