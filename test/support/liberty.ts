/** Liberty files for tests. */
export const OSU018 = '/usr/share/qflow/tech/osu018/osu018_stdcells.lib';

/** A delay that is `ns` whatever the load, so that a path's delay can be worked out by hand. */
function timing(pin: string, ns: number, kind = 'timing_sense : non_unate') {
  const tables = { cell_rise: ns, cell_fall: ns, rise_transition: 0.01, fall_transition: 0.01 };
  const rows = (value: number) => `values ("${value}, ${value}", \\\n "${value}, ${value}");`;
  const groups = Object.entries(tables).map(([name, value]) => `${name} (flat) { ${rows(value)} }`);
  return `timing () { related_pin : "${pin}"; ${kind};\n${groups.join('\n')} }`;
}

const input = (name: string, more = '') => `pin (${name}) { direction : input; capacitance : 0.002; ${more} }`;

function gate(name: string, area: number, ns: number, formula: string) {
  const pins = [...new Set(formula.match(/[AB]/g))];
  return `cell (${name}) { area : ${area};
    ${pins.map((pin) => input(pin)).join(' ')}
    pin (Y) { direction : output; function : "${formula}"; ${pins.map((pin) => timing(pin, ns)).join('\n')} } }`;
}

const FLIP_FLOP = `cell (FF) { area : 20; ff (IQ, IQN) { clocked_on : "CK"; next_state : "D"; }
  ${input('CK', 'clock : true;')}
  ${input('D', 'timing () { related_pin : "CK"; timing_type : setup_rising; rise_constraint (scalar) { values ("0.05"); } fall_constraint (scalar) { values ("0.05"); } }')}
  pin (Q) { direction : output; function : "IQ"; ${timing('CK', 0.4, 'timing_type : rising_edge')} } }`;

export const TOY_LIBRARY = `/* Five cells, in µm². */
library (toy) {
  delay_model : table_lookup; time_unit : "1ns"; capacitive_load_unit (1, pf);
  ${['input', 'output'].flatMap((side) => ['rise', 'fall'].map((edge) => `${side}_threshold_pct_${edge} : 50;`)).join(' ')}
  ${['rise', 'fall'].map((edge) => `slew_lower_threshold_pct_${edge} : 20; slew_upper_threshold_pct_${edge} : 80;`).join(' ')}
  lu_table_template (flat) {
    variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
    index_1 ("0.001, 1"); index_2 ("0.001, 1");
  }
${gate('INV', 2, 0.1, '!A')}
${gate('BUF', 3, 0.1, 'A')}
${gate('NAND', 4, 0.2, "(A B)'")}
${gate('XOR', 9, 0.3, 'A^B')}
${FLIP_FLOP}
}
`;
