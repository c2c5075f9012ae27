package org.domeray.io;

import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads the numbers of large tables. */
public final class Decimals {
    /** This many digits, and ten to this power, are exact in a double; so their quotient is correctly rounded. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();
    private static final Pattern SCIENTIFIC = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private Decimals() {}

    /** The number, or NaN if the text is not one. With {@code comma}, a comma may stand for the point. */
    public static double parse(String text, boolean comma) {
        int start = text.startsWith("-") ? 1 : 0;
        long digits = 0;
        int count = 0;
        int point = -1;
        for (int i = start; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
                digits = 10 * digits + c - '0';
                count++;
            } else if (c == '.' && point < 0) {
                point = count;
            } else {
                String plain = (comma ? text.replace(',', '.') : text).replace('\u2212', '-');
                return SCIENTIFIC.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
            }
        }
        return count == 0 ? Double.NaN : (start == 0 ? 1 : -1) * (digits / POWERS[point < 0 ? 0 : count - point]);
    }

    /** The shortest text that reads back as a finite number, with no exponent. */
    public static String format(double number) {
        return java.math.BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
