from enum import Enum, auto


class StorageLevel(Enum):
    """Accepted by `persist`, which changes no result."""

    NONE = auto()
    DISK_ONLY = auto()
    DISK_ONLY_2 = auto()
    DISK_ONLY_3 = auto()
    MEMORY_ONLY = auto()
    MEMORY_ONLY_2 = auto()
    MEMORY_AND_DISK = auto()
    MEMORY_AND_DISK_2 = auto()
    MEMORY_AND_DISK_DESER = auto()
    OFF_HEAP = auto()
