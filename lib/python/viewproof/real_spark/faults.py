"""Shortens a failure in the JVM, whose text is some hundred lines of Java's stack, to its causes."""

import re

from viewproof.diagnosis import Diagnosis, diagnose

# By a phrase of Spark's own message.
_REMEDIES = {
    "TIMESTAMP(NANOS": 'Spark cannot read nanoseconds. In pandas, write with to_parquet(coerce_timestamps="us").',
    "S3AFileSystem not found": "Add --packages org.apache.hadoop:hadoop-aws:3.3.4 to PYSPARK_SUBMIT_ARGS.",
    "Java heap space": "Raise --driver-memory or --executor-memory in PYSPARK_SUBMIT_ARGS.",
}


def diagnose_on_spark(error: BaseException) -> Diagnosis:
    diagnosis = diagnose(error)
    if type(error).__name__ != "Py4JJavaError":
        return diagnosis
    text = _causes(diagnosis.message)
    remedies = (remedy for phrase, remedy in _REMEDIES.items() if phrase in text)
    return diagnosis._replace(message="\n".join([text, *remedies]))


def _causes(trace: str) -> str:
    # A failed job quotes its task's failure, which then follows as its cause.
    own = trace.rpartition("\nDriver stacktrace:")[2] if "\nDriver stacktrace:" in trace else trace.partition("\n: ")[2]
    lines = (
        re.sub(r"^(Caused by: )?((java|org)\.[\w.$]+: )*", "", line).strip()
        for line in own.splitlines()
        if line[:1] != "\t"
    )
    # Its advice on the parse mode is for those who call the reader themselves.
    return "\n".join(dict.fromkeys(line for line in lines if line and not line.startswith("Parse Mode"))) or trace
