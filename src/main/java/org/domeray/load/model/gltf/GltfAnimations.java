package org.domeray.load.model.gltf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.animation.AnimationSampler;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Suggestion;
import org.domeray.load.document.Value;
import org.domeray.load.model.AnimationOptions;

/** A file's animations, or clips, and the choice of those that play. */
final class GltfAnimations {
    /** Blender's first frame, at 10 frames a second or more. */
    private static final double LATE_START = 0.101;

    private static final int NAMES_SHOWN = 6;

    private record Clip(String name, Map<Pointer, AnimationSampler> channels) {}

    private final List<Clip> clips = new ArrayList<>();

    /** An animation without a name is called by its number. */
    GltfAnimations(GltfDocument document, GltfAccessors accessors) throws IOException {
        for (Value animation : document.list("animations")) {
            Fields fields = animation.fields();
            List<Value> samplers = fields.list("samplers");
            Map<Pointer, AnimationSampler> channels = new HashMap<>();
            for (Value channel : fields.list("channels")) {
                Optional<Pointer> target =
                        targetOf(channel.fields().get("target").fields(), document);
                if (target.isPresent()) {
                    Fields sampler = samplers.get(GltfDocument.indexIn(
                                    samplers, channel.fields().get("sampler")))
                            .fields();
                    channels.put(target.get(), sampler(sampler, target.get(), accessors));
                }
            }
            clips.add(new Clip(GltfDocument.nameOf(fields).orElse(Integer.toString(clips.size())), channels));
        }
    }

    private static Optional<Pointer> targetOf(Fields target, GltfDocument document) {
        Optional<Value> pointer =
                GltfDocument.extension(target, "KHR_animation_pointer").find("pointer");
        return pointer.isPresent()
                ? Optional.of(Pointer.parse(pointer.get().text("a JSON pointer")))
                : target.find("node")
                        .map(node -> new Pointer("nodes." + document.indexIn("nodes", node) + "."
                                + target.get("path").text("a property")));
    }

    private static AnimationSampler sampler(Fields sampler, Pointer target, GltfAccessors accessors)
            throws IOException {
        double[] times = accessors.finite(sampler.get("input"));
        double[] values = accessors.finite(sampler.get("output"));
        AnimationSampler.Interpolation interpolation = sampler.find("interpolation")
                .map(name -> name.choice(AnimationSampler.Interpolation.class))
                .orElse(AnimationSampler.Interpolation.LINEAR);
        int elements = times.length * (interpolation == AnimationSampler.Interpolation.CUBICSPLINE ? 3 : 1);
        String property = target.indexIn("nodes") < 0 ? "" : target.path().replaceFirst(".*\\.", "");
        int width = switch (property) {
            case "translation", "scale" -> 3;
            case "rotation" -> 4;
            default -> values.length / elements;
        };
        if (values.length != elements * width
                || IntStream.range(1, times.length).anyMatch(i -> times[i] < times[i - 1])) {
            throw sampler.get("input").error("these times fall, or do not match their values; export the model again");
        }
        return new AnimationSampler(times, values, interpolation, property.equals("rotation"));
    }

    /** What any of them animates. */
    Stream<Pointer> targets() {
        return clips.stream().flatMap(clip -> clip.channels.keySet().stream());
    }

    Animated<AnimatedProperties> play(AnimationOptions animation, Consumer<String> warnings) {
        Map<Pointer, AnimationSampler> channels = new HashMap<>();
        List<String> silent = new ArrayList<>();
        // Blender writes one animation for each object, and a character's alternatives contend for the same nodes.
        for (Clip clip : chosen(animation.name())) {
            if (clip.channels.keySet().stream().noneMatch(channels::containsKey)) {
                channels.putAll(clip.channels);
            } else {
                silent.add("'" + clip.name + "'");
            }
        }
        if (!silent.isEmpty() && animation.name().isNull()) {
            warnings.accept(
                    "an earlier animation moves the same nodes as "
                            + String.join(", ", silent.subList(0, Math.min(silent.size(), NAMES_SHOWN)))
                            + (silent.size() > NAMES_SHOWN ? " and others" : "")
                            + ", which will not play. Choose one with 'animation: NAME', or export them merged, as Blender's animation mode Scene does");
        }
        double first = channels.values().stream()
                .mapToDouble(AnimationSampler::start)
                .min()
                .orElse(0);
        if (first > 0 && first < LATE_START && animation.start().isEmpty()) {
            warnings.accept(String.format(
                    Locale.ROOT,
                    "its first keys are at %.4f s, where Blender puts frame 1, so it plays a frame late. Write 'animation: {start: %.6f}', or start: 0 to keep that",
                    first,
                    -first));
        }
        double duration = channels.values().stream()
                .mapToDouble(AnimationSampler::end)
                .max()
                .orElse(0);
        return channels.isEmpty()
                ? Animated.constant(AnimatedProperties.REST)
                : time -> new AnimatedProperties(channels, animation.clipTime(time, duration));
    }

    private List<Clip> chosen(Value name) {
        if (name.isNull()) {
            return clips;
        }
        String wanted = name.text("the name of an animation, or none");
        List<Clip> named =
                clips.stream().filter(clip -> clip.name.equals(wanted)).toList();
        if (named.isEmpty() && !wanted.equalsIgnoreCase("none")) {
            throw name.error("the model has no glTF animation '" + wanted + "'; "
                    + Suggestion.of(wanted, clips.stream().map(Clip::name).toList()));
        }
        return named;
    }
}
