"""The objects of a repository, by kind and name."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from tecton._definitions.definition import Definition
from tecton._definitions.entity import Entity
from tecton._definitions.feature_set import FeatureView
from tecton._definitions.service import FeatureService
from tecton._definitions.sources import DataSource
from tecton._definitions.table import FeatureTable
from tecton._definitions.transformation import Transformation
from viewproof.failures import UserError
from viewproof.modules import FailedImport
from viewproof.places import ROOT, source_of
from viewproof.suggest import offer

Kind = TypeVar("Kind", bound=Definition)


class TestRepo:
    # Test files import it, and pytest would take it for a test class.
    __test__ = False

    def __init__(self, objects: Iterable[Definition], failures: Sequence[FailedImport] = ()) -> None:
        self._objects = list(objects)
        self._failures = failures
        self.feature_tables = self._all(FeatureTable)
        self.feature_views = [view for view in self._all(FeatureView) if not isinstance(view, FeatureTable)]
        self.feature_services = self._all(FeatureService)
        self.entities = self._all(Entity)
        self.data_sources = self._all(DataSource)
        self.transformations = self._all(Transformation)

    def get_all_objects(self) -> list[Definition]:
        return list(self._objects)

    def get_feature_view(self, name: str) -> FeatureView:
        return self._find(name, self.feature_views, "view")

    def get_feature_table(self, name: str) -> FeatureTable:
        return self._find(name, self.feature_tables, "feature table")

    def get_feature_service(self, name: str) -> FeatureService:
        return self._find(name, self.feature_services, "service")

    def get_entity(self, name: str) -> Entity:
        return self._find(name, self.entities, "entity")

    def get_data_source(self, name: str) -> DataSource:
        return self._find(name, self.data_sources, "source")

    def get_transformation(self, name: str) -> Transformation:
        return self._find(name, self.transformations, "transformation")

    def _all(self, kind: type[Kind]) -> list[Kind]:
        return [each for each in self._objects if isinstance(each, kind)]

    def _find(self, name: str, among: Sequence[Kind], noun: str) -> Kind:
        found = [each for each in among if each.name == name]
        if len(found) > 1:
            raise found[1]._refusal(f"is the name of more than one {noun}. Rename one.", "name")
        if found:
            return found[0]
        # If code that did not run would have defined it, that code's fault is the one to report.
        suspects = [(each.source, each.diagnosis) for each in self._failures]
        suspects += [(source_of(ROOT + each.file), each.diagnosis) for each in self._failures]
        for source, diagnosis in suspects:
            if any(spelling in source for spelling in (f"def {name}(", f'"{name}"', f"'{name}'")):
                raise UserError(*diagnosis)
        remedy = offer(
            name, [each.name for each in among], f"Its {noun.removesuffix('y')}{'ies' if noun.endswith('y') else 's'}"
        )
        raise UnknownName(f'The project has no {noun} "{name}". {remedy}')


class UnknownName(UserError, KeyError):
    def __str__(self) -> str:
        return str(self.args[0])


loaded = TestRepo([])
