package org.domeray.load.document;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.domeray.animation.Animated;
import org.domeray.load.animation.KeyframeReader;
import org.domeray.math.Vec3;

/** The keys of one mapping. A key whose value is null counts as absent. */
public final class Fields {
    private final Value owner;
    private final Map<String, Node.Member> members;

    Fields(Value owner, Map<String, Node.Member> members) {
        this.owner = owner;
        this.members = members;
    }

    /** Refuses any other key, suggesting the nearest. */
    public Fields only(List<String> known) {
        members.forEach((key, member) -> {
            if (!known.contains(key)) {
                String remedy = key.matches("\\d+")
                        ? "write decimals with a point, not a comma"
                        : key.contains(":") ? "put a space after the colon" : Suggestion.of(key, known);
                throw member.keyPlace()
                        .error("unknown key '" + key + "'" + (owner.name().isEmpty() ? "" : " in " + owner.name())
                                + "; " + remedy);
            }
        });
        return this;
    }

    public Set<String> keys() {
        return members.keySet();
    }

    /** A key itself, as a value. */
    public Value key(String key) {
        return new Value(
                owner.name(), new Node.Scalar(requireNonNull(members.get(key)).keyPlace(), key));
    }

    /** A key's value; an absent one is null, at the mapping's place. */
    public Value get(String key) {
        Node.Member member = members.get(key);
        return new Value(
                owner.name().isEmpty() ? key : owner.name() + "." + key,
                member == null ? new Node.Scalar(owner.node().place(), "") : member.value());
    }

    public boolean has(String key) {
        return members.containsKey(key) && !get(key).isNull();
    }

    public Optional<Value> find(String key) {
        return has(key) ? Optional.of(get(key)) : Optional.empty();
    }

    public List<Value> list(String key) {
        return find(key).map(Value::items).orElse(List.of());
    }

    public boolean flag(String key, boolean fallback) {
        return find(key).map(Value::flag).orElse(fallback);
    }

    public <E extends Enum<E>> E choice(String key, E fallback) {
        return find(key)
                .map(value -> value.choice(fallback.getDeclaringClass()))
                .orElse(fallback);
    }

    /** A number that cannot be keyed. */
    public double constant(String key, Range range, double fallback) {
        return find(key).map(value -> value.number(range)).orElse(fallback);
    }

    public Animated<Double> number(String key, Range range, double fallback) {
        return find(key).map(value -> KeyframeReader.number(value, range)).orElse(Animated.constant(fallback));
    }

    public Animated<Vec3> vector(String key, Vec3 fallback) {
        return find(key)
                .map(value -> KeyframeReader.vector(value, Range.ANY, false))
                .orElse(Animated.constant(fallback));
    }

    /** A vector of lengths. */
    public Animated<Vec3> place(String key, Vec3 fallback) {
        return find(key)
                .map(value -> KeyframeReader.vector(value, Range.PLACE, false))
                .orElse(Animated.constant(fallback));
    }

    /** Three numbers, or one for all three: a colour or a scale. */
    public Animated<Vec3> triple(String key, Range range, Vec3 fallback) {
        return find(key).map(value -> KeyframeReader.vector(value, range, true)).orElse(Animated.constant(fallback));
    }
}
