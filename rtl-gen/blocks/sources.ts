/** Publications that more than one design follows, as the Verilog's header and `list` cite them. */

export const VAZQUEZ = 'Vázquez, High-Performance Decimal Floating-Point Units';

export const WANG_SCHULTE =
  'Wang and Schulte, Decimal Floating-Point Adder and Multifunction Unit with Injection-Based Rounding';

export const HAN = 'Han, Decimal Floating-Point Fused Multiply Add with Redundant Number Systems';

export const TSEN_ROUNDER =
  'Tsen, Schulte and González-Navarro, "Hardware Design of a Binary Integer Decimal-based IEEE P754 Rounding Unit"';
