package org.domeray.load.document;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what a misspelt word may have meant. */
public final class Suggestion {
    private Suggestion() {}

    /** The end of a message: the nearest known word, and all of them if it is not near. */
    public static String of(String word, Collection<String> known) {
        if (known.isEmpty()) {
            return "there are none";
        }
        String lower = word.toLowerCase(Locale.ROOT);
        String nearest = Collections.min(
                known, Comparator.comparingInt(candidate -> distance(lower, candidate.toLowerCase(Locale.ROOT))));
        if (distance(lower, nearest.toLowerCase(Locale.ROOT)) <= Math.max(2, word.length() / 3)) {
            return "did you mean '" + nearest + "'?";
        }
        return "the nearest is '" + nearest + "'; choose from "
                + known.stream().limit(60).collect(Collectors.joining(", "));
    }

    /** Levenshtein's. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < b.length(); j++) {
                int above = row[j + 1];
                row[j + 1] = Math.min(Math.min(above, row[j]) + 1, diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1));
                diagonal = above;
            }
        }
        return row[b.length()];
    }
}
