import type { ForeignKey } from '../inspect/catalog.ts';

/** The options of a column, as `EntitySchema` takes them. */
export interface ScalarOptions {
  readonly type: string;
  readonly fieldName?: string;
  readonly columnType?: string;
  readonly formula?: string;
  readonly hidden?: true;
  readonly primary?: true;
  readonly autoincrement?: boolean;
  readonly nullable?: true;
  /** Set for a nullable column, which is then sorted in the way that its index serves. */
  readonly index?: true;
  readonly defaultRaw?: string;
  readonly generated?: string;
  readonly enum?: true;
  readonly items?: string[];
  readonly nativeEnumName?: string;
  readonly comment?: string;
}

/** The options of the side of a relation that has the foreign key. */
export interface OwnerOptions {
  readonly fieldNames: string[];
  readonly referencedColumnNames: string[];
  readonly columnTypes: string[];
  readonly deleteRule: ForeignKey['onDelete'];
  readonly primary?: true;
  readonly nullable?: true;
  readonly defaultRaw?: string;
  readonly comment?: string;
  readonly persist?: false;
  readonly hydrate?: false;
}

export type RelationOptions =
  | ({ readonly kind: 'm:1' } & OwnerOptions)
  | ({ readonly kind: '1:1'; readonly owner: true } & OwnerOptions)
  | { readonly kind: '1:1'; readonly mappedBy: string; readonly nullable: true }
  | { readonly kind: '1:m'; readonly mappedBy: string }
  | { readonly kind: 'm:n'; readonly mappedBy: string }
  | {
      readonly kind: 'm:n';
      readonly owner: true;
      readonly joinColumns: string[];
      readonly inverseJoinColumns: string[];
    };

export type Field =
  | { readonly kind: 'scalar'; readonly options: ScalarOptions; readonly held: string }
  | { readonly kind: 'relation'; readonly options: RelationOptions; readonly target: Entity; readonly pivot?: Entity };

/** The options of `entitySet`. */
export interface SetOptions {
  write?: true | { readonly create: boolean; readonly update: boolean; readonly delete: boolean };
  typeName?: string;
  trackChanges?: true;
  names?: Record<string, string>;
  foreignKeys?: Record<string, string[]>;
  properties?: Record<string, { readonly readOnly?: boolean; readonly volatile?: boolean }>;
  rowKey?: { readonly name: string };
}

/** One table as an entity and its set. It is plain data, which `serve` runs and `init` prints. */
export interface Entity {
  readonly options: {
    readonly name: string;
    readonly schema: string;
    readonly tableName: string;
    readonly comment?: string;
    readonly readonly?: true;
  };
  readonly fields: Map<string, Field>;
  /** The fields of each unique constraint beside the key. */
  readonly uniques: string[][];
  /** Undefined for a join table that is served only as navigation. */
  readonly set: { readonly name: string; readonly options: SetOptions } | undefined;
}
