# See FreeCAD.pyi.

from typing import Any

class Constraint:
    Type: str
    Name: str
    Value: float
    First: int
    FirstPos: int
    Second: int
    SecondPos: int
    Third: int
    ThirdPos: int
    Driving: bool
    IsActive: bool
    InVirtualSpace: bool
    Content: str
    def __init__(self, kind: str, *references: object) -> None: ...
    def restoreContent(self, dumped: bytes | bytearray, /) -> None: ...

class GeometryFacade:
    Geometry: Any
    Construction: bool
    Id: int
    def __init__(self, geometry: object = ..., /) -> None: ...
    def __getattr__(self, name: str) -> Any: ...
    def __setattr__(self, name: str, value: object) -> None: ...
