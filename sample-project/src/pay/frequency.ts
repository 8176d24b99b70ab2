/**
 * How often staff are paid. Each value is the number of {@index paydays} in a year.
 *
 * @since 1.0
 */
export enum Frequency {
  /** Once a week. */
  Weekly = 52,
  /** Every second week. */
  Fortnightly = 26,
  /** Once a calendar month. */
  Monthly = 12,
}
