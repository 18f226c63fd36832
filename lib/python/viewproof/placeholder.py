"""What a name is bound to when the statement that would define it has failed."""

from typing import Any, NoReturn

from viewproof.diagnosis import Diagnosis
from viewproof.failures import UserError

_OPERATORS = "add sub mul truediv floordiv mod pow and or xor matmul lshift rshift"
_PROTOCOLS = """
    call getitem setitem delitem setattr iter len contains enter exit bool int float index str format fspath hash
    eq ne lt le gt ge neg pos abs invert mro_entries
"""


class Placeholder:
    """Any use of it raises the original fault, so that nothing runs on it and nothing new is reported."""

    def __init__(self, fault: Diagnosis) -> None:
        object.__setattr__(self, "fault", fault)

    def __getattribute__(self, name: str) -> Any:
        # Tools such as pytest probe every name of a module for private marks. `isinstance` reads `__class__`.
        if name.startswith("_") and name not in ("__class__", "__mro_entries__"):
            raise AttributeError(name)
        _refuse(self)

    def __repr__(self) -> str:
        return f"<not defined: {fault_of(self)}>"


def fault_of(value: object) -> Diagnosis | None:
    return object.__getattribute__(value, "fault") if type(value) is Placeholder else None


def _refuse(placeholder: Placeholder, /, *_: object, **__: object) -> NoReturn:
    raise UserError(*object.__getattribute__(placeholder, "fault"))


for _name in [*_PROTOCOLS.split(), *(side + name for name in _OPERATORS.split() for side in ("", "r"))]:
    setattr(Placeholder, f"__{_name}__", _refuse)
