/**
 * The syntax tree of an OData URL. It is built without a model, so it holds names, not what they stand for.
 * `at` is the offset of a node in the decoded text that held it: the path, or the value of one query option.
 */

/** The type that a literal's spelling gives it. An integer takes the first of Int32, Int64 and Decimal that holds it. */
export type LiteralType =
  | 'Edm.Binary'
  | 'Edm.Boolean'
  | 'Edm.Date'
  | 'Edm.DateTimeOffset'
  | 'Edm.Decimal'
  | 'Edm.Double'
  | 'Edm.Duration'
  | 'Edm.Guid'
  | 'Edm.Int32'
  | 'Edm.Int64'
  | 'Edm.Single'
  | 'Edm.String'
  | 'Edm.TimeOfDay';

export interface Literal {
  readonly kind: 'literal';
  readonly at: number;
  readonly type: LiteralType;
  /** The value without its prefix, suffix and quotes: `it's`, `42`, `P1D`, `true`, `-INF`. Every digit is kept. */
  readonly value: string;
}

export interface NullLiteral {
  readonly kind: 'null';
  readonly at: number;
}

/** `Sales.Color'Red,Blue'`. Without the type name it is a string literal. */
export interface EnumLiteral {
  readonly kind: 'enum';
  readonly at: number;
  readonly typeName: string;
  readonly members: readonly string[];
}

export interface GeoLiteral {
  readonly kind: 'geo';
  readonly at: number;
  readonly family: 'geography' | 'geometry';
  readonly value: string;
}

export type ComparisonOperator = 'eq' | 'ne' | 'gt' | 'ge' | 'lt' | 'le';
export type ArithmeticOperator = 'add' | 'sub' | 'mul' | 'div' | 'divby' | 'mod';
export type BinaryOperator = ComparisonOperator | ArithmeticOperator | 'has' | 'in';

export interface Binary {
  readonly kind: 'binary';
  readonly at: number;
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** A run of one logical operator. It is flat, so that a grid's thousand `or`s do not make a deep tree. */
export interface Logical {
  readonly kind: 'logical';
  readonly at: number;
  readonly operator: 'and' | 'or';
  readonly operands: readonly Expression[];
}

export interface Unary {
  readonly kind: 'unary';
  readonly at: number;
  readonly operator: 'not' | 'negate';
  readonly operand: Expression;
}

/** A built-in function. `name` is in lower case: `matchespattern`, `geo.distance`. */
export interface Call {
  readonly kind: 'call';
  readonly at: number;
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface Case {
  readonly kind: 'case';
  readonly at: number;
  readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
}

/** `cast` or `isof`. Without an operand it applies to the current instance. */
export interface TypeTest {
  readonly kind: 'cast' | 'isof';
  readonly at: number;
  readonly operand?: Expression;
  readonly typeName: string;
}

/** `(1,2)` after `in`, or a JSON array. */
export interface List {
  readonly kind: 'list';
  readonly at: number;
  readonly items: readonly Expression[];
}

export interface JsonObject {
  readonly kind: 'object';
  readonly at: number;
  readonly members: readonly { readonly name: string; readonly value: Expression }[];
}

/** A path in an expression. A parameter alias is a path whose first segment is `@name`. */
export interface Path {
  readonly kind: 'path';
  readonly at: number;
  readonly segments: readonly Segment[];
}

export type Expression =
  | Literal
  | NullLiteral
  | EnumLiteral
  | GeoLiteral
  | Binary
  | Logical
  | Unary
  | Call
  | Case
  | TypeTest
  | List
  | JsonObject
  | Path;

/** One value between round brackets: a key value or a function parameter. */
export interface Argument {
  readonly name?: string;
  readonly value: Expression;
}

export type Keyword =
  | '$all'
  | '$batch'
  | '$each'
  | '$entity'
  | '$it'
  | '$metadata'
  | '$query'
  | '$ref'
  | '$root'
  | '$these'
  | '$this'
  | '$value';

/** A step of a resource path or of a path in an expression. */
export type Segment =
  /** A simple or qualified name: a set, a property, a type, an operation or a lambda variable. */
  | { readonly kind: 'name'; readonly at: number; readonly name: string }
  /** Round brackets after the previous segment. `F(a=1)(2)` is a name and two of these. */
  | { readonly kind: 'arguments'; readonly at: number; readonly args: readonly Argument[] }
  /** A parameter alias or an annotation. `name` leaves out the `@`, and keeps a `#qualifier`. */
  | { readonly kind: 'alias'; readonly at: number; readonly name: string }
  | { readonly kind: 'keyword'; readonly at: number; readonly keyword: Keyword }
  | { readonly kind: 'count'; readonly at: number; readonly options: QueryOptions }
  | { readonly kind: 'filter'; readonly at: number; readonly predicate: Expression }
  | { readonly kind: 'any' | 'all'; readonly at: number; readonly variable?: string; readonly predicate?: Expression }
  | { readonly kind: 'aggregate'; readonly at: number; readonly aggregate: Aggregate }
  | { readonly kind: 'crossjoin'; readonly at: number; readonly sets: readonly string[] }
  /** In a resource path, a decoded segment that is none of the above: a key written as a segment, or an index. */
  | { readonly kind: 'text'; readonly at: number; readonly text: string };

export interface OrderItem {
  readonly expression: Expression;
  readonly descending: boolean;
}

export interface ComputeItem {
  readonly expression: Expression;
  readonly alias: string;
}

export interface SelectItem {
  readonly at: number;
  /** Names, the last of which may be `*`, `Namespace.*` or `@annotation`. */
  readonly path: readonly string[];
  /** The parameter names that choose one overload of a function. */
  readonly parameters?: readonly string[];
  readonly options: QueryOptions;
}

export interface ExpandItem {
  readonly at: number;
  /** Names, the last of which may be `*`, `$value` or `@annotation`. */
  readonly path: readonly string[];
  readonly suffix?: '$ref' | '$count';
  readonly options: QueryOptions;
}

export type Search =
  | { readonly kind: 'word' | 'phrase'; readonly text: string }
  | { readonly kind: 'not'; readonly operand: Search }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Search[] };

/** One aggregate: `Amount with sum as Total`, `$count as N`, `Sales/$count as N`, or a custom aggregate's path. */
export interface Aggregate {
  readonly at: number;
  /** For `$count` and `Sales/$count`, a path that ends in a `count` segment. */
  readonly expression: Expression;
  readonly method?: string;
  readonly from: readonly { readonly properties: readonly Path[]; readonly method?: string }[];
  readonly alias?: string;
}

export interface Hierarchy {
  readonly nodes: Path;
  readonly qualifier: string;
  readonly path: Path;
}

export type Grouping =
  | { readonly kind: 'property'; readonly path: Path }
  /** One level is the qualifier of a leveled hierarchy. */
  | { readonly kind: 'rollup'; readonly levels: readonly Path[] }
  | { readonly kind: 'rolluprecursive'; readonly hierarchy: Hierarchy; readonly start: readonly Transformation[] };

export type RankKind = 'topcount' | 'topsum' | 'toppercent' | 'bottomcount' | 'bottomsum' | 'bottompercent';

export type Transformation = { readonly at: number } & (
  | { readonly kind: 'identity' }
  | { readonly kind: 'filter'; readonly predicate: Expression }
  | { readonly kind: 'search'; readonly search: Search }
  | { readonly kind: 'compute'; readonly items: readonly ComputeItem[] }
  | { readonly kind: 'orderby'; readonly items: readonly OrderItem[] }
  | { readonly kind: 'skip' | 'top'; readonly count: number }
  | { readonly kind: RankKind; readonly limit: Expression; readonly measure: Expression }
  | { readonly kind: 'aggregate'; readonly aggregates: readonly Aggregate[] }
  | { readonly kind: 'groupby'; readonly groupings: readonly Grouping[]; readonly apply: readonly Transformation[] }
  | { readonly kind: 'concat'; readonly sequences: readonly (readonly Transformation[])[] }
  | {
      readonly kind: 'ancestors' | 'descendants';
      readonly hierarchy: Hierarchy;
      readonly start: readonly Transformation[];
      readonly distance?: number;
      readonly keepStart: boolean;
    }
  | {
      readonly kind: 'traverse';
      readonly hierarchy: Hierarchy;
      readonly order: 'preorder' | 'postorder';
      readonly start: readonly Transformation[];
      readonly orderby: readonly OrderItem[];
    }
  | {
      readonly kind: 'nest' | 'addnested';
      readonly path?: Path;
      readonly items: readonly { readonly apply: readonly Transformation[]; readonly alias: string }[];
    }
  | {
      readonly kind: 'join' | 'outerjoin';
      readonly path: Path;
      readonly alias: string;
      readonly apply: readonly Transformation[];
    }
  | { readonly kind: 'function'; readonly name: string; readonly args: readonly Argument[] }
);

/** The system query options and parameter aliases of a URL, or of one `$expand` or `$select` item. */
export interface QueryOptions {
  readonly apply?: readonly Transformation[];
  readonly compute?: readonly ComputeItem[];
  readonly count?: boolean;
  readonly deltatoken?: string;
  readonly expand?: readonly ExpandItem[];
  readonly filter?: Expression;
  readonly format?: string;
  readonly id?: string;
  readonly index?: number;
  readonly levels?: number | 'max';
  readonly orderby?: readonly OrderItem[];
  readonly schemaversion?: string;
  readonly search?: Search;
  readonly select?: readonly SelectItem[];
  readonly skip?: number;
  readonly skiptoken?: string;
  readonly top?: number;
  /** By name, without the `@`. */
  readonly aliases?: ReadonlyMap<string, Expression>;
}

export interface ODataUrl {
  /** Empty for the service root. */
  readonly path: readonly Segment[];
  readonly options: QueryOptions;
  /** Every other query option, decoded, in the order given. A function's implicit parameter aliases are among them. */
  readonly custom: readonly (readonly [name: string, value: string])[];
}
