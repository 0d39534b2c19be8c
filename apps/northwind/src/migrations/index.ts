import { CreateTables } from './0001-create-tables.ts';
import { AddCategoryPictures } from './0002-add-category-pictures.ts';
import { TrackChanges } from './0003-track-changes.ts';

/** In the order they run. The names are recorded in the database, so they never change. */
export const migrations = [
  { name: '0001-create-tables', class: CreateTables },
  { name: '0002-add-category-pictures', class: AddCategoryPictures },
  { name: '0003-track-changes', class: TrackChanges },
];
