import re

import pytest


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("1 / 0", "Division by zero"),
        ("id / f", "Division by zero"),
        ("id % 0", "Division by zero"),
        ("s::INT", "cannot read 'x' as NUMBER(38,0)"),
        ("TO_DATE('2023-02-29')", "cannot read '2023-02-29' as DATE"),
        ("n::NUMBER(2, 1)", "10 is out of the range of NUMBER(2,1)"),
        ("'abc'::VARCHAR(2)", "too long for VARCHAR(2)"),
        ("9223372036854775807 + id", "does not fit in an Int64"),
        ("id * 9e36 * 10", "verflow"),
        ("TO_BOOLEAN('NaN'::FLOAT)", "NaN is neither true nor false"),
        ("DIV0NULL(NULLIF(id, id), 0)", "Snowflake does not say which it gives"),
        ("LN(f)", "LN(0) is an invalid floating point operation"),
        ("SQRT(-id)", "invalid floating point operation"),
        ("TRY_CAST(f AS INT)", "takes text, not FLOAT"),
        ("CURRENT_TIMESTAMP - CURRENT_TIMESTAMP", "Use DATEADD or DATEDIFF"),
        ("TRY_TO_DATE('March 6, 2024')", "Detecting the format of 'March 6, 2024' cannot run here"),
        ("TO_TIMESTAMP('2024-01-01 00:00:00.000000001')", "nanoseconds cannot run here"),
        ("REGEXP_SUBSTR('ab', 'a|ab')", "can match in several ways"),
        ("s RLIKE 'a.*?'", "Keep to POSIX's syntax"),
        ("TRIM(BOTH 'x' FROM s)", "syntax error"),
        ("TO_CHAR(CURRENT_DATE, 'YYYY-WW')", "'WW' in the format"),
        ("ROUND(1.115::FLOAT, 2)", "Snowflake may take it either way"),
        ('1 AS "aB", 2 AS "Ab"', 'both "aB" and "Ab"'),
        ("id FROM {t} UNION SELECT s", "mix NUMBER(38,0) and VARCHAR"),
        ("1 FROM (SELECT s AS id FROM {t}) a JOIN {t} USING (id) UNION SELECT 1", "mix VARCHAR and NUMBER(38,0)"),
        ("id IN (SELECT s FROM {t})", "mix NUMBER(38,0) and VARCHAR"),
    ],
)
def test_a_value_that_is_not_sure_fails_the_query(run, expression, message):
    with pytest.raises(Exception, match=re.escape(message)):
        run(f"SELECT {expression} FROM {{t}}").collect()


@pytest.mark.parametrize(
    ("text", "marked", "message"),
    [
        ("SELECT HASH(id) FROM {t}", "HASH", "HASH() in Snowflake SQL cannot run here"),
        ("SELECT date_format(id, 'y') FROM {t}", "date_format", "DATE_FORMAT() in Snowflake SQL cannot run here"),
        ("SELECT isnull(id) FROM {t}", "isnull", "ISNULL() in Snowflake SQL"),
        ("SELECT zeroifnul(id) FROM {t}", "zeroifnul", "nearest name is ZEROIFNULL"),
        ("SELECT s::VARIANT FROM {t}", "VARIANT", "The type VARIANT"),
        ("SELECT s::TIMESTAMP_TZ FROM {t}", "TIMESTAMP_TZ", "The type TIMESTAMP_TZ"),
        ("SELECT s:name FROM {t}", "s", "A path into a VARIANT"),
        ("SELECT 1 FROM {t}, LATERAL FLATTEN(input => s)", "FLATTEN", "LATERAL in Snowflake SQL"),
        ("SELECT g FROM {t} GROUP BY ROLLUP (g)", "g", "ROLLUP in Snowflake SQL"),
        ("SELECT * EXCLUDE s FROM {t}", "*", "* EXCLUDE in Snowflake SQL cannot run here"),
        ("SELECT TO_CHAR(f) FROM {t}", "TO_CHAR", "A FLOAT as text"),
        ("SELECT s + 1 FROM {t}", "s", "+ cannot take S, which is VARCHAR"),
        ("SELECT s = 1 FROM {t}", "s", "mix VARCHAR and NUMBER(38,0)"),
        ("SELECT 1e300", "1e300", "Write '1e300'::FLOAT"),
        ("SELECT 1 FROM {t} a, {t} b WHERE a.id = b.n(+)", "(+)", "Use LEFT JOIN"),
        ("SELECT FIRST_VALUE(id) FROM {t}", "FIRST_VALUE", "without OVER"),
        ("SELECT AVG(n) OVER () FROM {t}", "AVG", "AVG over a window of a NUMBER"),
        ("SELECT VARIANCE(n) FROM {t}", "VARIANCE", "Cast it to FLOAT"),
        ("SELECT DATEADD(ns, 1, CURRENT_DATE)", "DATEADD", "The date part NS"),
        ('SELECT "a" FROM {t}', '"a"', "cannot be resolved"),
        ('SELECT x FROM (SELECT 1 AS "x")', "x", 'Column "X" cannot be resolved'),
        ("SELECT 1 FROM shop.public.orders", "orders", '"SHOP.PUBLIC.ORDERS" cannot be found'),
        ("DELETE FROM {t}", "TECTON_T", "DELETE in Snowflake SQL"),
    ],
)
def test_a_refusal_names_the_construct_and_its_place(run, text, marked, message):
    with pytest.raises(Exception, match=re.escape(message)) as caught:
        run(text)
    query, start, _ = caught.value.sql_position
    assert query[start:].startswith(marked)
