export const SQL_KEYWORDS =
  `select distinct from where group order partition by having qualify limit with as on using join left right full inner
  outer cross semi anti lateral view union all except intersect and or not in is null true false like rlike between exists
  case when then else end over rows range unbounded preceding following current row interval asc desc cast`.split(
    /\s+/,
  );

/** In one case throughout, since a sentence may well start with "Select" or "With". */
export const STARTS_SQL = /(?:SELECT|select)(?!\w)|(?:WITH|with)\s+\w+\s+(?:AS|as)(?!\w)/;
