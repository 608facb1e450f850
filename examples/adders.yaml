# `make sweep` runs this. docs/sweeps.md lists the keys.
schema: 1
title: Adders on the iCE40 HX8K
points:
  - unit: add
    format: decimal32
    stages: [0, 2, 4, 6]
    device: hx8k
  - unit: add
    format: decimal64
    stages: [2, 6]
    device: hx8k
  - unit: bcd-add
    arch: [carry-chain, kogge-stone, ladner-fischer]
    digits: 16
    stages: 1
    device: hx8k
  - label: area only
    unit: add
    format: decimal32
    stages: 4
    rounding: [ties-to-even, toward-zero]
    route: false
