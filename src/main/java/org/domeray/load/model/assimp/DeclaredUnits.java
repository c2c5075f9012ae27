package org.domeray.load.model.assimp;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.domeray.io.Decimals;
import org.domeray.io.TextFile;
import org.domeray.load.document.Range;
import org.domeray.load.model.Model;
import org.domeray.load.model.ModelFormat;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIMetaData;
import org.lwjgl.assimp.AIMetaDataEntry;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** The unit and the up axis that an FBX or a Collada file declares. */
final class DeclaredUnits {
    private static final int HEAD_CHARACTERS = 1 << 16;
    private static final Pattern UNIT = Pattern.compile("<unit\\b[^>]*\\bmeter\\s*=\\s*[\"']([^\"']*)");
    private static final Pattern UP = Pattern.compile("<up_axis>\\s*([XYZ])_UP");

    private DeclaredUnits() {}

    /** A unit of 0 stands for none. */
    static Model.Units of(AIScene scene, Path file, ModelFormat format) throws IOException {
        if (format == ModelFormat.DAE) {
            return collada(file);
        }
        AIMetaData settings = scene.mMetaData();
        if (format != ModelFormat.FBX || settings == null) {
            return new Model.Units(0, new Matrix4d());
        }
        // The rows are the file's axes that point right, up and toward the viewer.
        Matrix4d turn = new Matrix4d().zero().m33(1);
        List<String> axes = List.of("CoordAxis", "UpAxis", "FrontAxis");
        for (int row = 0; row < 3; row++) {
            turn.setRowColumn(
                    row,
                    Math.floorMod((int) number(settings, axes.get(row), row), 3),
                    Math.signum(number(settings, axes.get(row) + "Sign", 1)));
        }
        return checked(number(settings, "UnitScaleFactor", 1) / 100, turn.determineProperties());
    }

    private static Model.Units checked(double metres, Matrix4dc turn) {
        return new Model.Units(
                Range.POSITIVE.holds(metres) ? metres : 0, turn.determinant3x3() == 0 ? new Matrix4d() : turn);
    }

    /** Blender writes a texture's transform in units of its own. */
    static boolean isBlenders(AIScene scene) {
        return entry(scene.mMetaData(), "SourceAsset_Generator")
                .filter(entry -> entry.mType() == Assimp.AI_AISTRING)
                .filter(entry -> AIString.create(MemoryUtil.memAddress(entry.mData(1)))
                        .dataString()
                        .startsWith("Blender"))
                .isPresent();
    }

    private static Optional<AIMetaDataEntry> entry(@Nullable AIMetaData settings, String key) {
        return settings == null
                ? Optional.empty()
                : IntStream.range(0, settings.mNumProperties())
                        .filter(i -> settings.mKeys().get(i).dataString().equals(key))
                        .mapToObj(i -> settings.mValues().get(i))
                        .findFirst();
    }

    private static double number(AIMetaData settings, String key, double fallback) {
        return entry(settings, key)
                .map(entry -> switch (entry.mType()) {
                    case Assimp.AI_INT32 -> (double) entry.mData(Integer.BYTES).getInt();
                    case Assimp.AI_FLOAT ->
                        Double.parseDouble(
                                Float.toString(entry.mData(Float.BYTES).getFloat()));
                    case Assimp.AI_DOUBLE -> entry.mData(Double.BYTES).getDouble();
                    default -> fallback;
                })
                .orElse(fallback);
    }

    private static Model.Units collada(Path file) throws IOException {
        char[] start = new char[HEAD_CHARACTERS];
        try (Reader text = TextFile.open(file)) {
            String head = new String(start, 0, Math.max(0, text.read(start)));
            Matcher unit = UNIT.matcher(head);
            Matcher up = UP.matcher(head);
            Matrix4d turn = switch (up.find() ? up.group(1) : "Y") {
                case "X" -> new Matrix4d(0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
                case "Z" -> new Matrix4d(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1);
                default -> new Matrix4d();
            };
            return checked(unit.find() ? Decimals.parse(unit.group(1).strip(), true) : 1, turn);
        }
    }
}
