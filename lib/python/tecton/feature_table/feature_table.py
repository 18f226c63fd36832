from tecton._generations.v03.parts import FeatureTable

__all__ = ["FeatureTable"]
