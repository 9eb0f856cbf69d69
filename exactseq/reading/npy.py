"""numpy's .npy files. Only the header and raw numbers are read, so nothing is unpickled."""

import io
import math
from tokenize import TokenError

import numpy as np
from numpy.lib import format as npy

from exactseq.errors import InputError, quote
from exactseq.reading.table import Sheet
from exactseq.reading.values import Values, integers

MAGIC = b"\x93NUMPY"


def read_npy(data: bytes) -> Sheet:
    stream = io.BytesIO(data)
    try:
        old = npy.read_magic(stream) == (1, 0)
        read_header = npy.read_array_header_1_0 if old else npy.read_array_header_2_0
        shape, fortran, dtype = read_header(stream)
    except (ValueError, TypeError, SyntaxError, TokenError) as error:
        raise InputError("the header of the .npy file is damaged") from error
    if dtype.hasobject:
        raise InputError("the array holds pickled objects, which are never loaded; save floats")
    if dtype.kind not in "iu" and (dtype.kind != "f" or dtype.itemsize not in (4, 8)):
        raise InputError(f"the array's type is {quote(str(dtype))}; save float32 or float64")
    if len(shape) not in (1, 2) or min(shape) < 1:
        raise InputError(f"the array has shape {shape}; points need (N,) or (N, d), not empty")
    needed, held = math.prod(shape) * dtype.itemsize, len(data) - stream.tell()
    if held != needed:
        raise InputError(f"an array of shape {shape} takes {needed:,} bytes, not {held:,}")
    array = np.frombuffer(data, dtype, offset=stream.tell())
    array = array.reshape(shape, order="F" if fortran else "C").reshape(shape[0], -1)

    def locate(cell: int) -> tuple[str, str]:
        return f"row {cell // array.shape[1] + 1}", str(array.flat[cell])

    if dtype.kind != "f":
        top = integers(array.tolist())
        return Sheet(Values.exact(top, np.ones_like(top)), locate)
    wild = ~(np.abs(array) < 2.0**53)
    if wild.any():
        place, text = locate(int(wild.argmax()))
        cause = "is NaN, not a number" if text == "nan" else "is outside [0, 1]"
        raise InputError(f"{place}: {quote(text)} {cause}")
    return Sheet(Values.of_floats(array.astype(np.float64)), locate, binary=True)
