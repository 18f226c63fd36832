"""The API of SDK 0.9, for a project on 1.x that has not moved all its definitions yet."""

from tecton._generations.v09 import EXPORTS

globals().update(EXPORTS)
