package org.domeray.image.read.exr;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The channels that make a file's picture.
 *
 * @param channels three colours or one of grey, and perhaps alpha
 */
record ColorLayer(Part part, String name, List<Channel> channels) {
    private static final List<String> LUMINANCE_CHROMA = List.of("Y", "RY", "BY");
    private static final List<List<String>> COLORS = List.of(
            List.of("R", "G", "B"),
            List.of("red", "green", "blue"),
            LUMINANCE_CHROMA,
            List.of("X", "Y", "Z"),
            List.of("Y"));

    /** What renderers call their beauty pass. Blender's is "ViewLayer.Combined". */
    private static final Pattern BEAUTY =
            Pattern.compile("(?i)(.*\\.)?(combined|beauty|rgba?|colou?r|image|final|c)\\.");

    /** The first part's own colours, or else the beauty pass, or else the only layer there is. */
    static ColorLayer of(List<Part> parts) throws IOException {
        List<Part> flat = parts.stream().filter(part -> !part.isDeep()).toList();
        if (flat.isEmpty()) {
            throw new IOException("it is a deep EXR. Flatten it");
        }
        List<ColorLayer> layers = flat.stream().flatMap(ColorLayer::layersOf).toList();
        Optional<ColorLayer> main = Stream.<Predicate<ColorLayer>>of(
                        layer -> layer.name.isEmpty()
                                && BEAUTY.matcher(layer.part.name() + ".").matches(),
                        layer -> layer.name.isEmpty() && layer.channels.size() > 2,
                        layer -> BEAUTY.matcher(layer.name).matches(),
                        layer -> layer.name.isEmpty() || layers.size() == 1)
                .flatMap(test -> layers.stream().filter(test))
                .findFirst();
        Part first = flat.get(0);
        if (main.isEmpty() && layers.isEmpty() && first.channels().size() == 1) {
            return new ColorLayer(first, "", first.channels());
        }
        return main.orElseThrow(() -> new IOException("it has the channels "
                + flat.stream()
                        .flatMap(part -> part.channels().stream())
                        .map(Channel::name)
                        .toList()
                + ". Save the picture that you want with R, G and B"));
    }

    private static Stream<ColorLayer> layersOf(Part part) {
        Map<String, Map<String, Channel>> layers = new LinkedHashMap<>();
        for (Channel channel : part.channels()) {
            layers.computeIfAbsent(channel.layer(), unused -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER))
                    .putIfAbsent(channel.suffix(), channel);
        }
        return layers.entrySet().stream()
                .flatMap(layer -> COLORS.stream()
                        .filter(names -> layer.getValue().keySet().containsAll(names))
                        .limit(1)
                        .map(names -> new ColorLayer(
                                part,
                                layer.getKey(),
                                Stream.concat(names.stream(), Stream.of(names.contains("red") ? "alpha" : "A"))
                                        .flatMap(name -> Stream.ofNullable(
                                                layer.getValue().get(name)))
                                        .toList())));
    }

    boolean isLuminanceChroma() {
        return channels.size() > 2 && channels.get(1).suffix().equalsIgnoreCase(LUMINANCE_CHROMA.get(1));
    }
}
