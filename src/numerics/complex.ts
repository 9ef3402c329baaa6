/** A complex number, in the form that results use. */
export interface Complex {
  re: number;
  im: number;
}
