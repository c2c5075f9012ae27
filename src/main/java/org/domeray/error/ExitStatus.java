package org.domeray.error;

/** How a command ends, beside 0. Farms' scripts rely on these. */
public final class ExitStatus {
    public static final String SUMMARY = "0 done, 1 a difference, 2 bad input, 3 device, memory or disk.";
    public static final int DIFFERENT = 1;
    public static final int BAD_INPUT = 2;
    public static final int FAILED = 3;

    private ExitStatus() {}
}
