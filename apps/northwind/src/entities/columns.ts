import { p } from '@mikro-orm/core';

export const optionalText = (length: number) => p.string().length(length).nullable();

export const money = () => p.decimal().precision(19).scale(4);

/** The plugin turns a version column into the ETag. `hidden` keeps it out of payloads and `$metadata`. */
export const rowVersion = () => p.integer().version().hidden();

export const postalAddress = {
  address: optionalText(60),
  city: optionalText(15),
  region: optionalText(15),
  postalCode: optionalText(10),
  country: optionalText(15),
};

/** What customers and suppliers have in common. */
export const company = {
  companyName: p.string().length(40),
  contactName: optionalText(30),
  contactTitle: optionalText(30),
  ...postalAddress,
  phone: optionalText(24),
  fax: optionalText(24),
};
