package org.domeray.animation;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.domeray.error.InputException;

/** Frame numbers in the order given, each once. */
public record FrameList(List<Integer> numbers) {
    public static final int LAST_FRAME = 9_999_999;
    public static final int MOST_FRAMES = 1_000_000;
    private static final Pattern RANGE = Pattern.compile("(\\d+)(?:\\s*[-\u2013]\\s*(\\d+)(?:\\s*[xX]\\s*(\\d+))?)?");

    /**
     * Reads a list such as {@code 1,5,9-12,100-300x5}.
     *
     * @throws InputException with the fault and the remedy, but not the place
     */
    public static FrameList parse(String text) {
        if (text.contains(":")) {
            throw new InputException(
                    "farm tools disagree on what ':' means in '" + text + "'; write every fifth frame as 1-300x5");
        }
        Set<Integer> numbers = new LinkedHashSet<>();
        for (String part : text.split(",", -1)) {
            Matcher range = RANGE.matcher(part.strip());
            if (!range.matches()) {
                throw new InputException("'" + text + "' is not a frame list; write 7, 1-300, 1-300x5 or 1,5,9-12");
            }
            int first = number(range.group(1));
            int last = range.group(2) == null ? first : number(range.group(2));
            int step = range.group(3) == null ? 1 : number(range.group(3));
            if (last < first || step == 0) {
                throw new InputException(
                        "'" + part.strip() + "' holds no frame; put the lower frame first, and step by 1 or more");
            }
            for (int frame = first; frame <= last; frame += step) {
                if (numbers.add(frame) && numbers.size() > MOST_FRAMES) {
                    throw new InputException(
                            "'" + text + "' is more than " + MOST_FRAMES + " frames; render it in parts");
                }
            }
        }
        return new FrameList(List.copyOf(numbers));
    }

    private static int number(String digits) {
        if (new BigInteger(digits).compareTo(BigInteger.valueOf(LAST_FRAME)) > 0) {
            throw new InputException("frame " + digits + " is too high; the last is " + LAST_FRAME);
        }
        return Integer.parseInt(digits);
    }

    public int first() {
        return numbers.get(0);
    }

    public int size() {
        return numbers.size();
    }

    /** Every {@code count}-th frame. Shards count from 1, and shard 0 is the last, so that a farm may count from either. */
    public FrameList shard(int index, int count) {
        return new FrameList(IntStream.range(0, size())
                .filter(i -> (i + 1) % count == index % count)
                .mapToObj(numbers::get)
                .toList());
    }

    /** As {@link #shard}, but each shard is one of equal runs of the sorted frames. */
    public FrameList run(int index, int count) {
        int part = Math.floorMod(index - 1, count);
        return new FrameList(numbers.stream().sorted().toList().subList((int) ((long) size() * part / count), (int)
                ((long) size() * (part + 1) / count)));
    }

    /** The number of frames that lie within some reach of any of them. */
    public int sizeWithin(int reach) {
        int[] sorted = numbers.stream().mapToInt(frame -> frame).sorted().toArray();
        return IntStream.range(0, sorted.length)
                .map(i -> Math.min(2 * reach + 1, i == 0 ? Integer.MAX_VALUE : sorted[i] - sorted[i - 1]))
                .sum();
    }

    /** Whether the frames rise by one. */
    public boolean isUnbroken() {
        return IntStream.range(0, size()).allMatch(i -> numbers.get(i) == first() + i);
    }

    /** As {@link #parse} reads it, with runs joined. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(",");
        int from = 0;
        while (from < size()) {
            int step = from + 1 < size() ? numbers.get(from + 1) - numbers.get(from) : 0;
            int to = from;
            while (step > 0 && to + 1 < size() && numbers.get(to + 1) - numbers.get(to) == step) {
                to++;
            }
            to = step > 1 && to < from + 2 ? from : to;
            text.add(numbers.get(from) + (to == from ? "" : "-" + numbers.get(to) + (step == 1 ? "" : "x" + step)));
            from = to + 1;
        }
        return text.toString();
    }
}
