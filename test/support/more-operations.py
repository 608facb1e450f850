"""Answers "operation mode operands" with "result flags", from the decimal module. Arguments: width, precision, emax."""

import decimal
import sys
from decimal import Context, Decimal

from formats import context_of, flags_of

WIDTH, PRECISION, EMAX = map(int, sys.argv[1:])


def scaled(a, n):
    """Exactly a * 10^n."""
    sign, digits, exponent = a.as_tuple()
    return Decimal((sign, digits, exponent + int(n))) if a.is_finite() else a


def rounded(context, a):
    # plus would lose the sign of a zero, and create_decimal lets a signalling NaN through.
    return context.plus(a) if a.is_nan() else context.create_decimal(a)


def remainder(context, a, b):
    # With enough digits for any quotient, no division is impossible.
    context.prec, context.clamp = 3 * EMAX, 0
    return context.remainder_near(a, b)


def quantum(context, a):
    if a.is_finite():
        return Decimal((0, (1,), a.as_tuple().exponent))
    return context.abs(a)


def to_integer(context, a, n, low, high):
    whole = a if a.is_nan() else context.copy().to_integral_value(scaled(a, n))
    if a.is_nan() or not low <= whole <= high:
        context.flags[decimal.InvalidOperation] = True
        return low if a.is_signed() and not a.is_nan() else high
    context.flags[decimal.Inexact] = whole != scaled(a, n)
    return int(whole) if whole else 0


OPERATIONS = {
    "remainder": remainder,
    "nextUp": Context.next_plus,
    "nextDown": Context.next_minus,
    "scaleB": lambda context, a, n: rounded(context, scaled(a, n)),
    "logB": Context.logb,
    "quantum": quantum,
    "copy": Context.copy_decimal,
    "negate": Context.copy_negate,
    "abs": Context.copy_abs,
    "copySign": Context.copy_sign,
    "compareTotalMag": lambda context, a, b: ["less", "equal", "greater"][int(a.compare_total_mag(b)) + 1],
    "fromInteger": lambda context, a, n: rounded(context, scaled(a, -n)),
    "fromUnsigned": lambda context, a, n: rounded(context, scaled(a, -n)),
    "toInteger": lambda context, a, n: to_integer(context, a, n, -(2 ** (WIDTH - 1)), 2 ** (WIDTH - 1) - 1),
    "toUnsigned": lambda context, a, n: to_integer(context, a, n, 0, 2**WIDTH - 1),
}

for line in sys.stdin:
    name, mode, *operands = line.split()
    context = context_of(PRECISION, EMAX, mode)
    result = OPERATIONS[name](context, *map(Decimal, operands))
    print(result, flags_of(context))
