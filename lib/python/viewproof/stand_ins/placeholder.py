"""The names of a cloud library: free to import, subclass, catch and patch, and an error to use."""

import re
from collections.abc import Callable, Iterable
from importlib import import_module
from types import ModuleType
from typing import Any, NoReturn

from viewproof.failures import UserError

# The names that work, by the file beside this one that has them.
_WORKING = {
    "awsglue.DynamicFrame": "glue",
    "awsglue.context.GlueContext": "glue",
    "awsglue.dynamicframe.DynamicFrame": "glue",
    "awsglue.job.Job": "glue",
    "awsglue.utils.GlueArgumentError": "glue_options",
    "awsglue.utils.getResolvedOptions": "glue_options",
    "botocore.exceptions.BotoCoreError": "boto_errors",
    "botocore.exceptions.ClientError": "boto_errors",
    "botocore.stub.ANY": "boto_stubber",
    "botocore.stub.Stubber": "boto_stubber",
}
_ALIASES = {
    "boto3.Session": "boto3.session.Session",
}
_STAR_IMPORTS = {
    "awsglue.transforms": "ApplyMapping Coalesce DropFields DropNullFields ErrorsAsDynamicFrame Filter FlatMap Join Map "
    "MapToCollection Relationalize RenameField Repartition ResolveChoice SelectFields SelectFromCollection Spigot "
    "SplitFields SplitRows Unbox Union UnnestFrame"
}
# Like a class, these set up a client and reach no service, so scripts call them as they load.
_SETTING_UP = {"client", "create_client", "get_session", "init", "resource", "set_credentials", "setup_default_session"}
_NOT_OPERATIONS = {"exceptions", "get_paginator", "get_waiter", "meta"}
_EXCEPTION = re.compile(r"(Error|Exception)$|\.(exceptions?|errors?)\.\w+$")

# Kept apart from the modules, as mock.patch deletes an attribute that it did not find there.
_made: dict[str, Any] = {}


class CloudOnlyError(UserError):
    pass


def refuse(use: str) -> NoReturn:
    __tracebackhide__ = True
    raise CloudOnlyError(
        f"{use} needs the cloud, and cannot run here. "
        'Patch it with unittest.mock, or move it under `if __name__ == "__main__":`.'
    )


def placeholder(path: str) -> Any:
    """The one object that stands for a dotted name. A capital letter makes it a class."""
    path = "botocore.exceptions.ClientError" if re.fullmatch(r"boto.*\.ClientError", path) else _ALIASES.get(path, path)
    if path not in _made:
        owner, _, name = path.rpartition(".")
        if path in _WORKING:
            _made[path] = getattr(import_module(f"{__package__}.{_WORKING[path]}"), name)
        elif not name[0].isupper():
            _made[path] = Name(path)
        elif _EXCEPTION.search(path):
            _made[path] = type(name, (_base_of_exception(owner),), {"__module__": owner})
        else:
            _made[path] = _Class(name, (Client,), {"__module__": owner, "_path": path})
    return _made[path]


def forget_all() -> None:
    _made.clear()


def _base_of_exception(owner: str) -> type:
    if owner == "botocore.exceptions":
        return placeholder("botocore.exceptions.BotoCoreError")  # type: ignore[no-any-return]
    is_of_boto_client = owner.startswith("boto") and "()" in owner
    return placeholder("botocore.exceptions.ClientError") if is_of_boto_client else Exception


def _member(owner: str, name: str) -> Any:
    # pytest, mock and inspect probe everything for private markers.
    if name.startswith("_") or name == "pytestmark":
        raise AttributeError(f"{owner} has no attribute {name!r}")
    return placeholder(f"{owner}.{name}")


class Name(ModuleType):
    """A module, a function or a value. Nothing tells them apart, and mock.patch takes any of them for a module."""

    # Set on a client while a Stubber answers for it.
    _operation: Callable[[str], Any] | None = None

    def __init__(self, path: str) -> None:
        super().__init__(path)
        self.__path__ = []
        self.__all__ = _STAR_IMPORTS.get(path, "").split()

    def __getattr__(self, name: str) -> Any:
        member = _member(self.__name__, name)
        return self._operation(name) if self._operation and name not in _NOT_OPERATIONS else member

    def __call__(self, *args: Any, **kwargs: Any) -> "Name":
        __tracebackhide__ = True
        if self.__name__.rpartition(".")[2] not in _SETTING_UP:
            refuse(f"{self.__name__}()")
        return Name(f"{self.__name__}()")

    def _read(self, *args: object) -> NoReturn:
        __tracebackhide__ = True
        refuse(self.__name__)

    __str__ = __iter__ = __getitem__ = __enter__ = __exit__ = _read

    def __repr__(self) -> str:
        return f"<stand-in for {self.__name__}>"


class _Class(type):
    _path: str

    def __getattr__(cls, name: str) -> Any:
        if name == "_path":
            raise AttributeError(name)
        return _member(cls._path, name)

    def __getitem__(cls, parameters: object) -> "_Class":
        return cls


class Client(metaclass=_Class):
    """An instance of a cloud library's class. Making one reaches no service, but any of its methods may."""

    _path: str
    # What `Mock(spec=...)` and `autospec` are to find.
    _members: Iterable[str] = ()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        pass

    def __init_subclass__(cls) -> None:
        for name in vars(cls).get("_members", ()):
            setattr(cls, name, placeholder(f"{cls._path}.{name}"))

    def __getattr__(self, name: str) -> Any:
        return _member(self._path, name)

    def _use(self, *args: object, **kwargs: object) -> NoReturn:
        __tracebackhide__ = True
        refuse(f"{self._path}()")

    __call__ = __iter__ = __getitem__ = __enter__ = __exit__ = _use
