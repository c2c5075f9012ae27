package org.domeray.show;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.animation.FrameList;
import org.domeray.error.InputException;
import org.domeray.load.Show;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Eyes;

/** The names of a sequence's files. {@code ####} or {@code %04d} is the frame number, and {@code {eye}} is L or R. */
public final class NamePattern {
    private static final String EYE = "{eye}";
    private static final Pattern NUMBER = Pattern.compile("#+|%0?(\\d{0,2})d");

    private final String prefix;
    private final int digits;
    private final String suffix;

    /** {@code digits} is 0 for a name without a number. */
    private NamePattern(String prefix, int digits, String suffix) {
        this.prefix = prefix;
        this.digits = digits;
        this.suffix = suffix;
    }

    /** Only the last number in the file's own name counts, so a folder may be called "Show #2". */
    public static NamePattern parse(String text) {
        int name = Math.max(text.lastIndexOf('/'), text.lastIndexOf(File.separatorChar)) + 1;
        return NUMBER.matcher(text)
                .region(name, text.length())
                .results()
                .reduce((first, second) -> second)
                .map(number -> new NamePattern(
                        text.substring(0, number.start()), digitsOf(number), text.substring(number.end())))
                .orElse(new NamePattern(text, 0, ""));
    }

    private static int digitsOf(MatchResult number) {
        return number.group(1) == null ? number.group().length() : Math.max(1, Integer.parseInt("0" + number.group(1)));
    }

    /** Six-digit names in {@code out/}. */
    public static NamePattern defaultFor(Show.Format scene, String extension) {
        return new NamePattern(
                "out/" + scene.name() + (scene.eyes() == Eyes.SEPARATE ? "_" + EYE + "_" : "_"), 6, "." + extension);
    }

    /** Refuses a pattern under which two pictures would get one name. */
    public void requireDistinct(FrameList frames, Eyes eyes) {
        boolean hasEye = hasEye();
        if (digits == 0 && frames.size() > 1) {
            throw new InputException("-o " + this + ": " + frames.size()
                    + " frames cannot share one name; put #### where the frame number goes");
        }
        if (!hasEye && eyes == Eyes.SEPARATE) {
            throw new InputException(
                    "-o " + this + ": the two eyes cannot share one name; put " + EYE + " where L or R goes");
        }
        if (hasEye && (eyes == Eyes.MONO || eyes == Eyes.OVER_UNDER)) {
            throw new InputException(
                    "-o " + this + ": " + EYE + " needs one eye in each file; remove it, or use --eyes separate");
        }
    }

    public boolean hasEye() {
        return toString().contains(EYE);
    }

    public boolean hasNumber() {
        return digits > 0;
    }

    public List<SequenceFile> pictures(FrameList frames, Eyes eyes) {
        return frames.numbers().stream()
                .flatMap(frame ->
                        eyes.files().stream().map(shown -> new SequenceFile(frame, shown, file(frame, shown.get(0)))))
                .toList();
    }

    /** From the first frame that is on the disk to the last. */
    public FrameList span() {
        List<Integer> found = onDisk().numbers();
        if (found.isEmpty() && hasNumber()) {
            throw new InputException(this + ": no frame has such a name; check it, and quote it for the shell");
        }
        return FrameList.parse(hasNumber() ? found.get(0) + "-" + found.get(found.size() - 1) : "1");
    }

    /** The frames of which either eye is on the disk, rising. */
    public FrameList onDisk() {
        return new FrameList(Stream.of(Eye.LEFT, Eye.RIGHT)
                .flatMapToInt(this::numbersOnDisk)
                .distinct()
                .sorted()
                .boxed()
                .toList());
    }

    private IntStream numbersOnDisk(Eye eye) {
        String[] names =
                file(0, eye).toAbsolutePath().resolveSibling("").toFile().list();
        return Stream.ofNullable(names).flatMap(Arrays::stream).flatMapToInt(name -> numberOf(name, eye).stream());
    }

    /** The frame whose file has a name, which is without a folder. */
    OptionalInt numberOf(String name, Eye eye) {
        int after = withEye(suffix, eye).length();
        int before = file(0, eye).getFileName().toString().length() - digits - after;
        String number = name.length() > before + after ? name.substring(before, name.length() - after) : "";
        return number.matches("0*\\d{1,7}")
                        && file(Integer.parseInt(number), eye).endsWith(name)
                ? OptionalInt.of(Integer.parseInt(number))
                : OptionalInt.empty();
    }

    /** The names from a folder, with slashes and one printf integer. */
    public String printf(Eye eye, Path folder) {
        String marked = folder.normalize()
                .relativize(file(0, eye).toAbsolutePath().normalize())
                .toString()
                .replace(File.separatorChar, '/');
        String end = withEye(suffix, eye);
        return marked.substring(0, marked.length() - digits - end.length()).replace("%", "%%") + "%0" + digits + "d"
                + end.replace("%", "%%");
    }

    private static String withEye(String text, Eye eye) {
        return text.replace(EYE, eye == Eye.RIGHT ? "R" : "L");
    }

    public Path file(int frame, Eye eye) {
        String number = digits == 0
                ? ""
                : "0".repeat(Math.max(0, digits - Integer.toString(frame).length())) + frame;
        try {
            return Path.of(withEye(prefix + number + suffix, eye));
        } catch (InvalidPathException e) {
            throw new InputException(
                    "-o " + this + ": this system cannot use that name (" + e.getReason() + "); choose another", e);
        }
    }

    @Override
    public String toString() {
        return prefix + "#".repeat(digits) + suffix;
    }
}
