/**
 * Views of every pair of runs, a and b. None groups or joins queries by UNION, because SQLite would then work out
 * every pair before it applied a subquery or a join that picks one. Instead each reads the rows of one `side` and then
 * the other: all of b's, and those of a's that b lacks. `run_name_a` is null unless that run is the one its name means.
 */
export const PAIRS = `runs a JOIN runs b
  LEFT JOIN stored_names na ON na.last_asked = a.run_id LEFT JOIN stored_names nb ON nb.last_asked = b.run_id`;
export const PAIR = 'a.run_id AS run_id_a, b.run_id AS run_id_b, na.name AS run_name_a, nb.name AS run_name_b';
export const IS_B = 'side.position';
export const own = (column: string): string => `iif(${IS_B}, b.${column}, a.${column})`;
export const other = (column: string): string => `iif(${IS_B}, a.${column}, b.${column})`;
export const SIDES = `${PAIRS} CROSS JOIN stored_positions side ON side.position < 2`;
export const RESULTS = `CROSS JOIN stored_run_results h ON h.run_id = ${own('run_id')}
  CROSS JOIN stored_run_results h2 ON h2.run_id = ${other('run_id')}`;
