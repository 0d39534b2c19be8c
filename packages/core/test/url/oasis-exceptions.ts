/** The OASIS cases on which the parser answers otherwise, by reason. A name that two such cases share is listed twice. */
export const EXCEPTIONS = {
  'lenient: a raw slash in a string literal can mean only itself': [
    '2 URL Components - unencoded forward slash',
    '4.3 Addressing entities - single entity (wrong)',
  ],
  'lenient: white space around a name or a value is harmless': ['5.1.1 Filter: no spaces', '5.1.1 Filter: no spaces'],
  'lenient: grids send an empty $filter, which counts as absent': ['common expression cannot be empty'],
  'lenient: after decoding, ";" cannot be told from "%3B"': ['5.1.7 Search - simple term with unencoded semicolon'],
  'lenient: a list after "in" may hold what a JSON array may': ['lists can only contain primitive literals'],
  'lenient: the fragment of $metadata is not read': [
    'Context URL - Entity set with $select and type-cast, qualifier is required',
    'Context URL - annotations in select - # must be cleartext, not percent-encoded',
  ],
  'strict: the grammar allows an option twice, but URL Conventions 5 forbids it': [
    '5.1.8 Format',
    '5.1.8 Format - value is case-insensitive',
  ],
  'valid in a URL: the rule is for payloads': ['Boolean - payload values are lowercase'],
  'valid in a URL: what follows the "&" is a custom option': [
    '5.1.7 Search - simple term with unencoded ampersand',
    'Next Link: no Ampersand',
  ],
  'left to the binder: which options a resource takes': [
    '4.3.4 $entity with OData URL, $select and $expand fails without type-cast',
    '4.3.4 $entity without $id fails',
  ],
  'needs the model: whether a name is a type, an operation or a custom aggregate': [
    '4.5.1 Call action at service root',
    '4.5.2 Call function import - only at service root',
    '4.11 Inheritance - key access, then cast to subtype - only once',
    'Functions in commonExpr',
    'aggregate - property requires method',
    'aggregate - property requires method and alias',
    'aggregate - property from requires with 2',
    'aggregate - groupby final type cast',
  ],
  'needs the model: the type of a property': [
    '4.7 Addressing a Property Value - complex',
    '4.7 Named Stream Property - $value does not make sense here',
    'aggregate - forbidden arithmetic on collection',
    'aggregate - groupby no two consecutive primitive properties',
    'aggregate - join with single-valued complex property',
    'aggregation methods - collection-valued navigation property',
  ],
};
