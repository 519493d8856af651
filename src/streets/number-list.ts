/** A typed array that grows. */
export class NumberList<Values extends Int32Array | Float64Array> {
  values: Values;
  length: number = 0;

  constructor(private readonly Kind: new (length: number) => Values) {
    this.values = new Kind(1024);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.Kind(Math.ceil(1.5 * this.length));
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  finish(): Values {
    return this.values.subarray(0, this.length) as Values;
  }
}
