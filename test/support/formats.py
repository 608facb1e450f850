"""Our rounding modes and flags in Python's decimal module, for the scripts that check the model against it."""

import decimal

MODES = ["HALF_EVEN", "DOWN", "FLOOR", "CEILING", "HALF_UP", "HALF_DOWN", "UP", "05UP"]
FLAGS = [decimal.Inexact, decimal.Underflow, decimal.Overflow, decimal.DivisionByZero, decimal.InvalidOperation]


def context_of(precision, emax, mode):
    return decimal.Context(precision, f"ROUND_{MODES[int(mode)]}", 1 - emax, emax, clamp=1, traps=[])


def flags_of(context):
    return sum(context.flags[flag] << bit for bit, flag in enumerate(FLAGS))
