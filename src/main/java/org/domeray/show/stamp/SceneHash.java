package org.domeray.show.stamp;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.domeray.image.Bitmap;
import org.domeray.io.Sha256;
import org.domeray.reflect.Components;
import org.domeray.reflect.Hashed;
import org.domeray.scene.Contents;
import org.domeray.scene.Snapshot;
import org.domeray.scene.geometry.InstancerPoints;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Rig;
import org.domeray.scene.geometry.Shape;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.sky.StarCatalog;
import org.domeray.scene.volume.VoxelGrid;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** A SHA-256 of {@link Hashed} records. Geometry and pictures count by their contents, and are digested once. */
public final class SceneHash {
    /** Each is equal only to itself, and is let go with its scene. */
    private final Map<Object, byte[]> assets = new WeakHashMap<>();

    /** The last contents and their digest. In most shows only the camera moves. */
    private final IdentityHashMap<Contents, byte[]> latest = new IdentityHashMap<>();

    /** What the frame shows; not its size, its samples or its film. */
    public String of(Snapshot snapshot) {
        if (!latest.containsKey(snapshot.contents())) {
            latest.clear();
            latest.put(snapshot.contents(), digest(snapshot.contents()));
        }
        List<Object> parts = new ArrayList<>(List.of(
                snapshot.camera(), snapshot.sky(), requireNonNull(latest.get(snapshot.contents())), snapshot.motion()));
        Optional.ofNullable(snapshot.lodState()).ifPresent(parts::add);
        return of(parts);
    }

    public String of(List<Object> values) {
        return HexFormat.of().formatHex(digest(values), 0, 16);
    }

    private byte[] digest(Object value) {
        Sink sink = new Sink(Sha256.start());
        add(value, sink);
        return sink.flush().digest();
    }

    private void add(@Nullable Object value, Sink sink) {
        if (value instanceof Double number) {
            sink.room().putDouble(number + 0.0);
        } else if (value instanceof Shape
                || value instanceof Bitmap
                || value instanceof Rig
                || value instanceof StarCatalog
                || value instanceof VoxelGrid
                || value instanceof InstancerPoints) {
            sink.room().put(asset(value));
        } else if (value instanceof Hashed.Proxy proxy) {
            add(proxy.hashed(), sink);
        } else if (value instanceof Record record) {
            for (HashedNames.Component component : HashedNames.componentsOf(record.getClass())) {
                Object part = Components.read(component.accessor(), record);
                if (component.counts(part)) {
                    sink.room().put(component.name());
                    add(part, sink);
                }
            }
            sink.room().put((byte) ';');
        } else if (value instanceof Optional<?> optional) {
            add(optional.orElse(null), sink);
        } else if (value instanceof Set<?> set) {
            add(set.stream().sorted(HashedNames.ORDER).toList(), sink);
        } else if (value instanceof String text) {
            add(text.codePoints().toArray(), sink);
        } else if (value instanceof Matrix4dc matrix) {
            add(matrix.get(new double[16]), sink);
        } else if (value instanceof double[] numbers) {
            for (double element : numbers) {
                sink.room().putDouble(element + 0.0);
            }
        } else if (value instanceof List<?> list) {
            sink.room().putInt(list.size());
            list.forEach(item -> add(item, sink));
        } else if (value instanceof Map<?, ?> map) {
            add(
                    map.keySet().stream()
                            .sorted(HashedNames.ORDER)
                            .map(key -> Arrays.asList(key, map.get(key)))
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
        } else if (value instanceof Enum<?> choice) {
            sink.room().put((HashedNames.nameOf(choice) + ";").getBytes(StandardCharsets.US_ASCII));
        } else if (value == null || value instanceof Boolean || value instanceof Number) {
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
                known = mesh.levels().isEmpty() ? known : digest(List.of(known, mesh.levels()));
            } else if (asset instanceof InstancerPoints scatter) {
                known = digest(scatter.copies());
                known = scatter.extras().length == 0
                        ? known
                        : digest(List.of(known, scatter.extras(), scatter.epoch()));
            } else if (asset instanceof StarCatalog catalog) {
                known = digest(catalog.hashed());
            } else if (asset instanceof VoxelGrid grid) {
                known = digest(List.of(grid.words(), grid.root(), grid.toFile()));
            } else if (asset instanceof Rig rig) {
                known = digest(List.of(rig.targets(), rig.joints()));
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
