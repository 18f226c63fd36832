"""The script that the command line starts. Its argument holds the settings, as JSON."""

import json
import sys
from pathlib import Path


def main() -> None:
    packages = Path(__file__).parents[2]
    # Our tecton comes before an installed one, and an installed koheesio before ours.
    sys.path[:] = [str(packages), *sys.path, str(packages / "fallbacks")]

    from viewproof.real_spark.pipe import Pipe

    pipe = Pipe()
    sys.modules["_viewproof_host"] = pipe  # type: ignore[assignment]

    from tecton._project import cases, check, load, outline  # noqa: F401
    from viewproof import function_case, host, spark, testing  # noqa: F401
    from viewproof.real_spark import session, tables  # noqa: F401
    from viewproof.real_spark.faults import diagnose_on_spark
    from viewproof.stand_ins.finder import StandInFinder

    sys.meta_path.append(StandInFinder())
    spark.current = session.RealSpark(**json.loads(sys.argv.pop()))
    pipe.serve(lambda request: host.answer(request, diagnose_on_spark))


if __name__ == "__main__":
    main()
