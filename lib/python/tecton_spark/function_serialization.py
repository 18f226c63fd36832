from tecton._core.serialization import inlined

__all__ = ["inlined"]
