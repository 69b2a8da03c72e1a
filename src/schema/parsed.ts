/** Numbers are sizes, counts or seconds; a list holds the single flags of a flags enum. */
export type SettingValue = string | number | boolean | readonly string[];

export interface Invalid {
  /** Completes "... is not valid: ". */
  readonly reason: string;
  readonly help: string;
  /** The intended value, when there is only one possibility. */
  readonly correction?: string;
}

export type Parsed =
  | { readonly value: SettingValue; readonly invalid?: undefined }
  | { readonly value?: undefined; readonly invalid: Invalid };

export const invalid = (reason: string, help: string, correction?: string): Parsed => ({
  invalid: { reason, help, correction },
});
