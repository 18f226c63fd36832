import pytest

# In {t}, ID is 1 to 4, G is a a a b, N is 10 20 20 NULL, F is 1.5 2.5 NULL 0.0, and S is x y NULL x.

BY_ROW = {
    "n / 3": [3.333333, 6.666667, 6.666667, None],
    "TO_CHAR(n * 0.15 - id + 0.125)": ["0.625", "1.125", "0.125", None],
    "f::INT": [2, 3, None, 0],
    "DIV0(n, f)": [10 / 1.5, 8.0, None, None],
    "IFF(f = 0, -1, id / f)": [1 / 1.5, 0.8, None, -1.0],
    "g || s || n": ["ax10", "ay20", None, None],
    "GREATEST(n, f)": [10.0, 20.0, None, None],
    "RANK() OVER (ORDER BY n)": [1, 2, 2, 4],
    "DENSE_RANK() OVER (ORDER BY n DESC)": [3, 2, 2, 1],
    "ROW_NUMBER() OVER (ORDER BY n NULLS FIRST, id)": [2, 3, 4, 1],
    "NTILE(2) OVER (ORDER BY id)": [1, 1, 2, 2],
    "SUM(n) OVER (ORDER BY n)": [10, 50, 50, 50],
    "SUM(n) OVER (ORDER BY id ROWS 1 PRECEDING)": [10, 30, 40, 20],
    "COUNT(*) OVER (ORDER BY DATEADD(day, id, '2024-01-01'::DATE) RANGE BETWEEN INTERVAL '1 day' PRECEDING AND CURRENT ROW)": [
        *(1, 2, 2, 2)
    ],
    "COUNT(DISTINCT n) OVER (PARTITION BY g)": [2, 2, 2, 0],
    "AVG(f) OVER (PARTITION BY g)": [2.0, 2.0, 2.0, 0.0],
    "LAST_VALUE(id) OVER (PARTITION BY g ORDER BY id)": [3, 3, 3, 4],
    "LAST_VALUE(s) IGNORE NULLS OVER (PARTITION BY g ORDER BY id)": ["y", "y", "y", "x"],
    "FIRST_VALUE(f IGNORE NULLS) OVER (PARTITION BY g ORDER BY id DESC)": [2.5, 2.5, 2.5, 0.0],
    "NTH_VALUE(id, 2) OVER (ORDER BY id)": [2, 2, 2, 2],
    "LAG(n, 1, 0) OVER (ORDER BY id)": [0, 10, 20, 20],
    "LEAD(s) IGNORE NULLS OVER (ORDER BY id)": ["y", "x", "x", None],
    "LISTAGG(s, '-') WITHIN GROUP (ORDER BY id DESC) OVER (PARTITION BY g)": ["y-x", "y-x", "y-x", "x"],
    "id IN (SELECT n / 10 FROM {t} WHERE n > 0)": [True, True, False, False],
}

BY_GROUP = {
    "AVG(n)": [16.666667, None],
    "SUM(n) / COUNT(*)": [16.666667, None],
    "COUNT(DISTINCT n)": [2, 0],
    "COUNT_IF(n > 10)": [2, 0],
    "MEDIAN(IFF(id < 3, id, NULL))": [1.5, None],
    "MEDIAN(f)": [2.0, 0.0],
    "PERCENTILE_CONT(0.25) WITHIN GROUP (ORDER BY id DESC)": [2.5, 4.0],
    "STDDEV(id)": [1.0, None],
    "VAR_POP(f)": [0.25, 0.0],
    "MAX_BY(s, f) || MIN(s)": ["yx", "xx"],
    "BOOLOR_AGG(f > 2)": [True, False],
    "LISTAGG(n)": ["102020", ""],
    "LISTAGG(DISTINCT n, ',') WITHIN GROUP (ORDER BY n DESC)": ["20,10", ""],
    "ARRAY_TO_STRING(ARRAY_AGG(id) WITHIN GROUP (ORDER BY f), ',')": ["1,2,3", "4"],
    "ARRAY_SIZE(ARRAYAGG(n))": [3, 0],
}


@pytest.mark.parametrize(
    ("cases", "ending"), [(BY_ROW, "ORDER BY id"), (BY_GROUP, "GROUP BY g ORDER BY g")], ids=["rows", "groups"]
)
def test_columns(run, cases, ending):
    items = ", ".join(f"{text} AS c{at}" for at, text in enumerate(cases))
    columns = zip(*run(f"SELECT {items} FROM {{t}} {ending}").collect(), strict=True)
    found = {text: repr(list(column)) for text, column in zip(cases, columns, strict=True)}
    assert found == {text: repr(values) for text, values in cases.items()}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("SELECT id FROM {t} ORDER BY n, id", [1, 2, 3, 4]),
        ("SELECT id FROM {t} ORDER BY n DESC, 1 LIMIT 2 OFFSET 0", [4, 2]),
        ("SELECT TOP 1 id, FROM {t} ORDER BY id DESC;", [4]),
        ("SELECT id * 2 AS twice FROM {t} WHERE twice > 6", [8]),
        ("SELECT id * 2 AS id FROM {t} WHERE id > 3", [8]),
        ("SELECT id FROM {t} QUALIFY ROW_NUMBER() OVER (PARTITION BY g ORDER BY id DESC) = 1 ORDER BY 1", [3, 4]),
        ("SELECT COUNT(*) c, g FROM {t} GROUP BY ALL HAVING c > 1", [3]),
        ("SELECT n / 4 FROM {t} WHERE n > 0 GROUP BY n / 4 ORDER BY 1", [2.5, 5.0]),
        ("WITH w AS (SELECT id FROM {t} MINUS SELECT 2) SELECT id FROM w JOIN {t} USING (id) ORDER BY 1", [1, 3, 4]),
        ("SELECT id FROM {t} WHERE id = 1 UNION ALL SELECT 1 / 3 ORDER BY 1", [0.333333, 1.0]),
        ("SELECT column2 FROM VALUES (1, 'p'), (2, 'q')", ["p", "q"]),
        ("SELECT 1 UNION SELECT 2 INTERSECT SELECT 3", [1]),
        ("SELECT a.id FROM {t} a WHERE EXISTS (SELECT 1 FROM {t} b WHERE b.id = a.id + 3)", [1]),
    ],
)
def test_clauses(run, text, expected):
    assert [row[0] for row in run(text).collect()] == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("SELECT * FROM {t}", ["ID", "G", "N", "F", "S"]),
        ('SELECT Id, g AS Kind, n AS "n", "F", id + 1 FROM {t}', ["ID", "KIND", "n", "F", "ID + 1"]),
        ('SELECT "id", g FROM {t}', ["id", "G"]),
        ('SELECT "id", id FROM (SELECT id, g AS "id" FROM {t})', ["id", "ID"]),
    ],
)
def test_a_name_is_upper_cased_unless_it_is_quoted(run, text, expected):
    assert run(text).columns == expected
