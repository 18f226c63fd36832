from collections.abc import Sequence

from tecton._definitions.definition import Definition, declared
from tecton._definitions.sources import DataSource, SourceInput
from tecton._definitions.stored_view import StoredView
from tecton._running.pipeline import Pipeline


class FeatureTable(StoredView):
    """Its rows are ingested, and take effect at once. Offline they come from a mock with the table's name."""

    def _wire(self) -> tuple[list[SourceInput], Pipeline]:
        ingested = DataSource(name=self.name)
        # It only stands in for the ingested rows, and is no object of the repository.
        declared.pop()
        return [SourceInput(self.name, ingested.unfiltered())], Pipeline.identity(self.name)

    def _dependencies(self) -> Sequence[Definition]:
        return self.entities
