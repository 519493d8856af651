/** Solves A x = b for a positive definite A, given as the rows of its lower triangle, which it overwrites. */
export function solvePositive(lower: Float64Array[], right: number[]): number[] {
  const solution = [...right];
  for (const [at, row] of lower.entries()) {
    for (let column = 0; column <= at; column++) {
      const other = lower[column];
      let rest = row[column];
      for (let term = 0; term < column; term++) rest -= row[term] * other[term];
      // Rounding can take a pivot below zero.
      row[column] = column < at ? rest / other[column] : Math.sqrt(Math.max(rest, row[at] * Number.EPSILON));
    }
    for (let column = 0; column < at; column++) solution[at] -= row[column] * solution[column];
    solution[at] /= row[at];
  }
  for (let at = lower.length - 1; at >= 0; at--) {
    solution[at] /= lower[at][at];
    for (let column = 0; column < at; column++) solution[column] -= lower[at][column] * solution[at];
  }
  return solution;
}
