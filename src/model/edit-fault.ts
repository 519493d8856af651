/** An edit that does not fit the service. The caller knows where it was written. */
export class EditFault extends Error {
  constructor(
    cause: string,
    readonly remedy: string,
  ) {
    super(cause);
  }
}
