/**
 * The people on the payroll. Everyone is an {@link Employee}; a {@link Manager} also has direct
 * reports, and earns an allowance for each. A {@link Roster} finds them by id.
 *
 * @see pay.Payable
 * @author People team
 * @since 1.0
 * @packageDocumentation
 */

export {};
