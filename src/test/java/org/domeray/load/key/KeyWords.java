package org.domeray.load.key;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.io.Decimals;

/** A key's default and values in words, as Markdown. */
final class KeyWords {
    /** A bound beyond this only keeps the arithmetic finite, and one below its inverse only keeps a number above 0. */
    private static final double HUGE = 1e6;

    private KeyWords() {}

    static String defaultOf(Key<?> key) {
        Optional<String> written =
                key.writtenDefault().map(Declarations::yaml).map(text -> text.matches("[a-z].*") ? code(text) : text);
        return key.isRequired()
                ? "required"
                : Stream.concat(written.stream(), Stream.of(key.defaultInWords()))
                        .filter(words -> !words.isEmpty())
                        .collect(Collectors.joining("; "));
    }

    /** {@code nested} gives the words for a section. */
    static String valuesOf(Key<?> key, Function<Section, String> nested) {
        return describe(key.type().syntax(), nested)
                + (key.unit() == Unit.NONE ? "" : " (" + key.unit().words() + ")");
    }

    /** The keys by which it can be animated. */
    static String animationOf(Key<?> key) {
        return key.type().syntax().forms().stream()
                .flatMap(form -> form instanceof Syntax.Animation animation
                        ? Stream.of(code(animation.section().keys().get(0).name()))
                        : Stream.empty())
                .collect(Collectors.joining(", "));
    }

    static String code(String text) {
        return "`" + text + "`";
    }

    private static String describe(Syntax syntax, Function<Section, String> nested) {
        List<String> words = new ArrayList<>();
        List<Syntax> forms = syntax.forms();
        for (Syntax form : forms) {
            if (form instanceof Syntax.Tuple tuple && tuple.item() instanceof Syntax.Real real) {
                words.remove(describeOne(real, nested));
                words.add((forms.contains(real) ? "1 or " : "")
                        + tuple.count()
                        + (real.range().isLength() ? " lengths" : " numbers")
                        + prefixed(", ", bounds(real.range().min(), real.range().max())));
            } else if (form instanceof Syntax.Tuple tuple && forms.contains(tuple.item())) {
                words.add(tuple.count() + " of those");
            } else if (form instanceof Syntax.ListOf list && forms.contains(list.item())) {
                words.add("a list of those");
            } else {
                words.add(describeOne(form, nested));
            }
        }
        words.removeIf(String::isEmpty);
        return String.join("; or ", words);
    }

    private static String describeOne(Syntax form, Function<Section, String> nested) {
        if (form instanceof Syntax.Real real) {
            String bounds = bounds(real.range().min(), real.range().max());
            return real.range().isLength()
                    ? "a length" + prefixed(", ", bounds)
                    : bounds.isEmpty() ? "a number" : bounds;
        } else if (form instanceof Syntax.Whole whole) {
            return whole.min() == whole.max()
                    ? Long.toString(whole.min())
                    : whole.min() < -HUGE ? "an integer" : "an integer, " + whole.min() + " to " + whole.max();
        } else if (form instanceof Syntax.Flag) {
            return "`true` or `false`";
        } else if (form instanceof Syntax.Choice choice) {
            List<String> words = choice.words().stream().map(KeyWords::code).toList();
            int last = words.size() - 1;
            return (last == 0 ? "" : String.join(", ", words.subList(0, last)) + " or ") + words.get(last);
        } else if (form instanceof Syntax.Text text) {
            return text.description();
        } else if (form instanceof Syntax.Tuple tuple) {
            return "a list of " + tuple.count() + ", each " + describe(tuple.item(), nested);
        } else if (form instanceof Syntax.ListOf list) {
            return (Declarations.sectionsOf(list).isEmpty() ? "a list, each " : "a list, each with ")
                    + describe(list.item(), nested);
        } else if (form instanceof Syntax.Named named) {
            return "names, each with " + describe(named.item(), nested);
        } else if (form instanceof Syntax.Changes) {
            return "[changes by name](scene.md#building-on-other-scenes)";
        } else if (form instanceof Syntax.Settings) {
            return "paths as `--set` takes them, with values";
        } else if (form instanceof Syntax.Times) {
            return "times with values";
        }
        return form instanceof Syntax.Animation
                ? ""
                : nested.apply(Declarations.sectionsOf(form).get(0));
    }

    private static String bounds(double min, double max) {
        if (min < -HUGE) {
            return "";
        }
        if (min > 0 && min <= 1 / HUGE) {
            return "above 0" + (max > HUGE ? "" : ", up to " + Decimals.format(max));
        }
        return Decimals.format(min) + (max > HUGE ? " or more" : " to " + Decimals.format(max));
    }

    private static String prefixed(String prefix, String text) {
        return text.isEmpty() ? "" : prefix + text;
    }
}
