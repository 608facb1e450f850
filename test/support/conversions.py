"""Answers "mode operand" with "result flags". Arguments: source, scale, precision, emax, least and greatest integer."""

import struct
import sys
from decimal import Context, Decimal, setcontext

from formats import MODES, context_of, flags_of

SOURCE = sys.argv[1]
SCALE, PRECISION, EMAX, LEAST, MOST = map(int, sys.argv[2:])

# Wide enough for scaling to be exact.
setcontext(Context(2000, Emin=-99999, Emax=99999, traps=[]))

for line in sys.stdin:
    mode, text = line.split()
    if SOURCE.startswith("binary"):
        value = Decimal(struct.unpack(">f" if SOURCE == "binary32" else ">d", bytes.fromhex(text))[0])
    else:
        value = Decimal(text).scaleb(SCALE if MOST else -SCALE)
    if MOST:
        whole = value.to_integral_value(f"ROUND_{MODES[int(mode)]}")
        print(*((LEAST, 16) if whole < LEAST else (MOST, 16) if whole > MOST else (int(whole), int(whole != value))))
    else:
        context = context_of(PRECISION, EMAX, mode)
        print(context.create_decimal(value), flags_of(context))
