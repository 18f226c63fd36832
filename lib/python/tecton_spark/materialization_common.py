from tecton._generations.v00.transformations import MaterializationContext

__all__ = ["MaterializationContext"]
