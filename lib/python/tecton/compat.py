"""The API from before 0.4, for a project on a later SDK that has not moved all its definitions yet."""

from tecton._generations.v00 import EXPORTS

globals().update(EXPORTS)
