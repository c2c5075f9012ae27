package org.domeray.show;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.domeray.scene.Bitmap;
import org.domeray.scene.Components;
import org.domeray.scene.Mesh;
import org.domeray.scene.Shape;
import org.domeray.scene.Snapshot;
import org.domeray.scene.Spheres;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** A SHA-256 of what a frame shows. Geometry and pictures count by their contents, and are digested once. */
final class SceneHash {
    private final IdentityHashMap<Object, byte[]> assets = new IdentityHashMap<>();
    private final Map<Class<?>, List<Method>> accessors = new HashMap<>();

    /** The camera, the sky, the objects and the lights; not the size, the samples or the film. */
    String of(Snapshot snapshot) {
        return HexFormat.of().formatHex(digest(List.of(snapshot.camera(), snapshot.sky(), snapshot.contents())), 0, 16);
    }

    private byte[] digest(Object value) {
        try {
            Sink sink = new Sink(MessageDigest.getInstance("SHA-256"));
            add(value, sink);
            return sink.flush().digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    private void add(@Nullable Object value, Sink sink) {
        if (value instanceof Double number) {
            sink.room().putDouble(number + 0.0);
        } else if (value instanceof Shape || value instanceof Bitmap) {
            sink.room().put(asset(value));
        } else if (value instanceof Record record) {
            for (Method accessor : accessors.computeIfAbsent(
                    record.getClass(),
                    type -> Arrays.stream(type.getRecordComponents())
                            .map(RecordComponent::getAccessor)
                            .toList())) {
                add(Components.read(accessor, record), sink);
            }
        } else if (value instanceof Matrix4dc matrix) {
            for (double element : matrix.get(new double[16])) {
                sink.room().putDouble(element + 0.0);
            }
        } else if (value instanceof List<?> list) {
            sink.room().putInt(list.size());
            list.forEach(item -> add(item, sink));
        } else if (value instanceof Map<?, ?> map) {
            add(
                    new TreeMap<>(map)
                            .entrySet().stream()
                                    .map(entry -> List.of(entry.getKey(), entry.getValue()))
                                    .toList(),
                    sink);
        } else if (value instanceof float[] floats) {
            sink.addWords(
                    floats.length,
                    (buffer, from, count) -> buffer.asFloatBuffer().put(floats, from, count));
        } else if (value instanceof int[] ints) {
            sink.addWords(
                    ints.length, (buffer, from, count) -> buffer.asIntBuffer().put(ints, from, count));
        } else if (value instanceof byte[] bytes) {
            sink.flush().update(bytes);
        } else if (value == null || value instanceof Enum || value instanceof Boolean || value instanceof Integer) {
            sink.room().put((value + ";").getBytes(StandardCharsets.US_ASCII));
        } else {
            throw new IllegalArgumentException("no digest for " + value.getClass());
        }
    }

    private byte[] asset(Object asset) {
        byte[] known = assets.get(asset);
        if (known == null) {
            if (asset instanceof Mesh mesh) {
                known = digest(List.of(
                        mesh.positions(), mesh.indices(), mesh.attributes(), mesh.materials(), mesh.firstTriangles()));
            } else if (asset instanceof Spheres spheres) {
                known = digest(Arrays.asList(spheres.balls(), spheres.colors()));
            } else {
                Bitmap bitmap = (Bitmap) asset;
                known = digest(List.of(bitmap.width(), bitmap.height(), bitmap.depth(), bitmap.bytes()));
            }
            assets.put(asset, known);
        }
        return known;
    }

    /** Gathers small values, so that the digest gets large blocks. */
    private static final class Sink {
        private static final int SMALL = 64;

        @FunctionalInterface
        interface Copy {
            void into(ByteBuffer buffer, int from, int count);
        }

        private final MessageDigest digest;
        private final ByteBuffer buffer = ByteBuffer.allocate(1 << 14).order(ByteOrder.LITTLE_ENDIAN);

        Sink(MessageDigest digest) {
            this.digest = digest;
        }

        ByteBuffer room() {
            if (buffer.remaining() < SMALL) {
                flush();
            }
            return buffer;
        }

        MessageDigest flush() {
            digest.update(buffer.flip());
            buffer.clear();
            return digest;
        }

        void addWords(int length, Copy copy) {
            room().putInt(length);
            for (int from = 0; from < length; from += buffer.capacity() / 4) {
                flush();
                int count = Math.min(length - from, buffer.capacity() / 4);
                copy.into(buffer, from, count);
                buffer.position(4 * count);
            }
        }
    }
}
