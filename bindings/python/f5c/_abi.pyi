# The module itself is generated from f5c.h when the wheel is built.
from typing import Any

ffi: Any
