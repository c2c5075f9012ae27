package org.domeray.farm;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps text as text in a shell script. */
final class Shell {
    private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");

    private Shell() {}

    static boolean isPlain(String word) {
        return PLAIN.matcher(word).matches();
    }

    static String quoted(String word) {
        return isPlain(word) ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    static String line(List<String> words) {
        return words.stream().map(Shell::quoted).collect(Collectors.joining(" "));
    }

    /** Every line of it as a comment, which is no directive to sbatch either. */
    static String commented(String text) {
        return text.lines().map(line -> ("# " + line).stripTrailing() + "\n").collect(Collectors.joining());
    }
}
