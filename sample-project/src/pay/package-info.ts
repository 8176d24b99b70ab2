/**
 * Pay runs and the payslips they produce. {@link runPayroll} takes each {@link Payable} through
 * the same steps:
 *
 * ![Gross pay, less pension, is taxable pay; that, less tax, is net pay](doc-files/pay-run.svg)
 *
 * The pension comes off first, so it lowers the {@linkplain pay.tax tax}.
 *
 * @author Payroll team
 * @since 1.0
 * @packageDocumentation
 */

export {};
