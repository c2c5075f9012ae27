package org.domeray.load.model.assimp;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.domeray.io.Decimals;
import org.domeray.load.asset.FileFinder;
import org.domeray.scene.material.TextureMap;

/** The texture statements of MTL files. Assimp skips their scale and offset, so it is given a mark in place of each. */
final class MtlTextures {
    private static final Pattern STATEMENT =
            Pattern.compile("(?i)(?<![^\\r\\n])[ \\t]*(map_\\w+|bump|norm|disp)[ \\t]+(\\S[^\\r\\n]*)");
    private static final Pattern OPTION = Pattern.compile(
            "(?i)-(?:(s|o|t|mm|bm|boost|texres)((?:\\s+[-+]?[\\d.]+(?:e[-+]?\\d+)?(?=\\s)){1,3})|(clamp|blendu|blendv|cc|imfchan|type)\\s+(\\S+))\\s+");
    private static final String MARK = "statement:";

    /** Assimp puts the library's folder in front. */
    private static final Pattern MARKED = Pattern.compile("(.*)" + MARK + "(\\d{1,9})");

    private final List<String> arguments = new ArrayList<>();

    /** Other bytes stay as they are, since names must match the OBJ file's in any code page. */
    byte[] mark(byte[] bytes) {
        String library = new String(bytes, StandardCharsets.ISO_8859_1);
        return STATEMENT
                .matcher(library)
                .replaceAll(statement -> {
                    arguments.add(new String(
                            statement.group(2).getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8));
                    // Blender calls its metalness map the reflection one.
                    boolean metalness =
                            statement.group(1).equalsIgnoreCase("map_refl") && library.startsWith("# Blender");
                    return (metalness ? "map_Pm" : statement.group(1)) + " " + MARK + (arguments.size() - 1);
                })
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    Optional<PhongMaterial.Texture> find(String name, TextureMap.Slot slot) {
        Matcher marked = MARKED.matcher(name);
        if (!marked.matches() || Integer.parseInt(marked.group(2)) >= arguments.size()) {
            return Optional.empty();
        }
        String rest = arguments.get(Integer.parseInt(marked.group(2))).strip();
        float[] transform = {0, 0, 1, 1, 0};
        float[] strength = {1};
        TextureMap.Wrap wrap = TextureMap.Wrap.REPEAT;
        for (Matcher option = OPTION.matcher(rest); option.lookingAt(); option = OPTION.matcher(rest)) {
            switch (Objects.requireNonNullElse(option.group(1), option.group(3)).toLowerCase(Locale.ROOT)) {
                case "o" -> read(option.group(2), transform, 0, 2);
                case "s" -> read(option.group(2), transform, 2, 2);
                case "bm" -> read(option.group(2), strength, 0, 1);
                case "clamp" -> wrap = option.group(4).equalsIgnoreCase("on") ? TextureMap.Wrap.CLAMP : wrap;
                default -> {}
            }
            rest = rest.substring(option.end());
        }
        String file = rest.replaceAll("^\"|\"$", "");
        return Optional.of(new PhongMaterial.Texture(
                slot,
                FileFinder.isAbsolute(file) ? file : marked.group(1) + file,
                0,
                wrap,
                wrap,
                transform,
                strength[0]));
    }

    private static void read(String numbers, float[] into, int first, int most) {
        String[] words = numbers.strip().split("\\s+", 0);
        for (int i = 0; i < Math.min(words.length, most); i++) {
            float value = (float) Decimals.parse(words[i], false);
            into[first + i] = Float.isFinite(value) ? value : into[first + i];
        }
    }
}
