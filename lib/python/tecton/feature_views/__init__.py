"""Where views were imported from before 0.4."""

from tecton.compat import *  # noqa: F403
