"""The operations of `lanes` as LLVM vector code, which LLVM fits to any processor.

Importing this module teaches them to numba.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

from exactseq.engines.tree import lanes

I32, I64 = ir.IntType(32), ir.IntType(64)
VECTOR, FLOATS = ir.VectorType(I64, 8), ir.VectorType(ir.DoubleType(), 8)


class LanesType(types.Type):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(name="Lanes")


class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, VECTOR)


register_model(LanesType)(_Model)
LANES, INT = LanesType(), types.int64
ARRAYS = ARRAY, NARROW = types.int64[::1], types.int32[::1]


def _define(function: Any, result: Any, *parameters: Any) -> Callable[[Any], Any]:
    """Let `emit(builder, *values)` implement one signature. Arrays arrive as pointers."""

    def register(emit: Any) -> Any:
        def typer(*given: Any) -> Any:
            fits = tuple(map(types.unliteral, given)) == parameters
            return result(*parameters) if fits else None

        def lower(context: Any, builder: Any, signature: Any, given: Any) -> Any:
            values = [
                context.make_array(kind)(context, builder, value).data if kind in ARRAYS else value
                for kind, value in zip(parameters, given, strict=True)
            ]
            value = emit(builder, *values)
            return context.get_dummy_value() if result == types.none else value

        # numba reads the number of arguments from the typer's own signature.
        typers = (
            lambda: typer(),
            lambda a: typer(a),
            lambda a, b: typer(a, b),
            lambda a, b, c: typer(a, b, c),
        )
        type_callable(function)(lambda context: typers[len(parameters)])
        lower_builtin(function, *parameters)(lower)
        return emit

    return register


def _call(builder: Any, name: str, result: Any, *values: Any) -> Any:
    signature = ir.FunctionType(result, [value.type for value in values])
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, name), values)


def _shuffle(builder: Any, first: Any, second: Any, picks: Any) -> Any:
    return builder.shuffle_vector(first, second, ir.Constant(ir.VectorType(I32, 8), list(picks)))


def _spread(builder: Any, value: Any) -> Any:
    """A scalar in every lane; a vector as it is."""
    if isinstance(value.type, ir.VectorType):
        return value
    seed = builder.insert_element(ir.VectorType(value.type, 8)(None), value, I32(0))
    return _shuffle(builder, seed, seed, [0] * 8)


def _lanewise(function: Any, instruction: str) -> None:
    def emit(builder: Any, left: Any, right: Any) -> Any:
        pair = _spread(builder, left), _spread(builder, right)
        if instruction.startswith("llvm."):
            return _call(builder, instruction, VECTOR, *pair)
        return getattr(builder, instruction)(*pair)

    for parameters in ((LANES, LANES), (LANES, INT), (INT, LANES)):
        _define(function, LANES, *parameters)(emit)


_lanewise(operator.add, "add")
_lanewise(operator.sub, "sub")
_lanewise(operator.mul, "mul")
_lanewise(operator.and_, "and_")
_lanewise(operator.lshift, "shl")
_lanewise(operator.rshift, "ashr")
_lanewise(lanes.maximum, "llvm.smax.v8i64")
_lanewise(lanes.minimum, "llvm.smin.v8i64")


@_define(lanes.iota, LANES)
def _iota(builder: Any) -> Any:
    return VECTOR(list(range(8)))


@_define(lanes.load, LANES, ARRAY, INT)
def _load(builder: Any, data: Any, at: Any) -> Any:
    return builder.load(builder.bitcast(builder.gep(data, [at]), VECTOR.as_pointer()), align=8)


@_define(lanes.widen, LANES, NARROW, INT)
def _widen(builder: Any, data: Any, at: Any) -> Any:
    address = builder.bitcast(builder.gep(data, [at]), ir.VectorType(I32, 8).as_pointer())
    return builder.sext(builder.load(address, align=4), VECTOR)


@_define(lanes.store, types.none, ARRAY, INT, LANES)
def _store(builder: Any, data: Any, at: Any, vector: Any) -> None:
    builder.store(vector, builder.bitcast(builder.gep(data, [at]), VECTOR.as_pointer()), align=8)


@_define(lanes.greatest, INT, LANES)
def _greatest(builder: Any, vector: Any) -> Any:
    return _call(builder, "llvm.vector.reduce.smax.v8i64", I64, vector)


@_define(lanes.last, INT, LANES)
def _last(builder: Any, vector: Any) -> Any:
    return builder.extract_element(vector, I32(7))


@_define(lanes.at_least, INT, LANES, INT)
def _at_least(builder: Any, vector: Any, floor: Any) -> Any:
    flags = builder.icmp_signed(">=", vector, _spread(builder, floor))
    return builder.zext(builder.bitcast(flags, ir.IntType(8)), I64)


@_define(lanes.following, LANES, LANES, INT)
def _following(builder: Any, vector: Any, end: Any) -> Any:
    return _shuffle(builder, vector, _spread(builder, end), range(1, 9))


@_define(lanes.running_sum, LANES, LANES)
def _running_sum(builder: Any, vector: Any) -> Any:
    for step in (1, 2, 4):
        moved = _shuffle(builder, VECTOR(None), vector, range(8 - step, 16 - step))
        vector = builder.add(vector, moved)
    return vector


@_define(lanes.scaled_square, LANES, LANES, types.float64)
def _scaled_square(builder: Any, vector: Any, factor: Any) -> Any:
    floats = builder.sitofp(vector, FLOATS)
    square = builder.fmul(floats, floats)
    return builder.fptosi(builder.fmul(square, _spread(builder, factor)), VECTOR)


@_define(lanes.scaled_ratio, LANES, LANES, LANES, types.float64)
def _scaled_ratio(builder: Any, vector: Any, divisors: Any, factor: Any) -> Any:
    ratio = builder.fdiv(builder.sitofp(vector, FLOATS), builder.sitofp(divisors, FLOATS))
    return builder.fptosi(builder.fmul(ratio, _spread(builder, factor)), VECTOR)


@_define(lanes.lowest_bit, INT, INT)
def _lowest_bit(builder: Any, mask: Any) -> Any:
    return builder.cttz(mask, cgutils.true_bit)


@_define(lanes.prefetch, types.none, ARRAY, INT)
@_define(lanes.prefetch, types.none, NARROW, INT)
def _prefetch(builder: Any, data: Any, at: Any) -> None:
    address = builder.bitcast(builder.gep(data, [at]), cgutils.voidptr_t)
    _call(builder, "llvm.prefetch.p0", ir.VoidType(), address, I32(0), I32(3), I32(1))
