package org.domeray.load.asset;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.domeray.error.InputException;
import org.domeray.load.document.Node;
import org.domeray.load.document.Value;

/** The files that a name with a run of {@code #} stands for, as in {@code smoke_####.vdb}. */
public final class NumberedFiles {
    /** A regular expression for what stands for the number: hashes, printf's integer or Houdini's variable. */
    public static final String DIGITS = "#+|%0?\\d?d|\\$F\\d?";

    private static final Pattern NUMBER = Pattern.compile("(.*?)(" + DIGITS + ")([^#/\\\\]*)", Pattern.DOTALL);

    private NumberedFiles() {}

    /** A file that really has such a name stands for itself. */
    public static boolean isPattern(Value name, Assets assets) {
        String text = name.text("the name of a file");
        return NUMBER.matcher(text).matches()
                && FileFinder.find(assets.folderOf(name), text).isEmpty();
    }

    /**
     * Their names by their numbers, each at the pattern's place.
     *
     * @throws InputException if there are none, or if the numbers do not rise in equal steps
     */
    public static NavigableMap<Integer, Value> list(Value name, Assets assets) {
        Matcher parts = NUMBER.matcher(name.text("the name of a file").replace('\\', '/'));
        if (!parts.matches()) {
            throw name.expected("a name with # for the digits, like frame_####.png");
        }
        String folder = parts.group(1).substring(0, parts.group(1).lastIndexOf('/') + 1);
        Pattern own = Pattern.compile(
                Pattern.quote(parts.group(1).substring(folder.length())) + "(\\d{1,9})" + Pattern.quote(parts.group(3)),
                Pattern.CASE_INSENSITIVE);
        NavigableMap<Integer, Value> files = new TreeMap<>();
        for (String entry : entriesOf(assets.folderOf(name), folder)) {
            Matcher match = own.matcher(entry);
            Value other = match.matches()
                    ? files.put(
                            Integer.valueOf(match.group(1)),
                            new Value(name.name(), new Node.Scalar(name.node().place(), folder + entry)))
                    : null;
            if (other != null) {
                throw name.error(
                        "both '" + other.text("") + "' and '" + folder + entry + "' have that number; move one away");
            }
        }
        if (files.isEmpty()) {
            throw name.error("no file matches '" + name.text("") + "'. Paths start from the scene's folder, "
                    + assets.folderOf(name).toAbsolutePath() + "; correct the name");
        }
        refuseGaps(name, List.copyOf(files.keySet()));
        return files;
    }

    private static List<String> entriesOf(Path base, String folder) {
        try {
            String[] entries = base.resolve(folder).toAbsolutePath().toFile().list();
            return entries == null ? List.of() : Arrays.stream(entries).sorted().toList();
        } catch (InvalidPathException e) {
            return List.of();
        }
    }

    private static void refuseGaps(Value name, List<Integer> numbers) {
        int step = IntStream.range(1, numbers.size())
                .map(i -> numbers.get(i) - numbers.get(i - 1))
                .min()
                .orElse(1);
        for (int i = 1; i < numbers.size(); i++) {
            if (numbers.get(i) - numbers.get(i - 1) != step) {
                throw gap(name, numbers.get(i - 1) + step);
            }
        }
    }

    static InputException gap(Value name, int number) {
        return name.error("'" + name.text("") + "' has a gap: number " + number + " is missing. Restore it");
    }
}
