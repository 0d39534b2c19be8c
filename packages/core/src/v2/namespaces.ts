const SERVICES = 'http://schemas.microsoft.com/ado/2007/08/dataservices';

/** The XML namespaces of OData 2, and the URIs that are built on them. */
export const V2_XML = {
  atom: 'http://www.w3.org/2005/Atom',
  data: SERVICES,
  metadata: `${SERVICES}/metadata`,
  /** The scheme of the category that names an entry's type. */
  scheme: `${SERVICES}/scheme`,
  /** What precedes a navigation property's name in the `rel` of a link. */
  related: `${SERVICES}/related/`,
} as const;
