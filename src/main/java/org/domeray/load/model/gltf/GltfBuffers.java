package org.domeray.load.model.gltf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.domeray.io.DamagedFileException;
import org.domeray.io.NativeLibraries;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.FileFinder;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

/** The bytes of a file's buffer views, unpacked where meshoptimizer has compressed them. Thread-safe. */
final class GltfBuffers {
    private static final Range COUNT = new Range(0, Integer.MAX_VALUE, "a count below 2^31");

    /** meshoptimizer packs no more than this to 1. */
    private static final int MAX_RATIO = 1024;

    private enum Mode {
        ATTRIBUTES,
        TRIANGLES,
        INDICES
    }

    private enum Filter {
        NONE,
        OCTAHEDRAL,
        QUATERNION,
        EXPONENTIAL,
        COLOR
    }

    private final GltfDocument document;
    private final Assets assets;
    private final Map<Integer, ByteBuffer> buffers = new HashMap<>();
    private final Map<Integer, ByteBuffer> views = new HashMap<>();

    GltfBuffers(GltfDocument document, Assets assets) {
        this.document = document;
        this.assets = assets;
    }

    static int count(Fields owner, String key) {
        return (int) owner.number(key, COUNT, 0);
    }

    /** Little-endian. */
    synchronized ByteBuffer view(Value index) throws IOException {
        int number = document.indexIn("bufferViews", index);
        ByteBuffer bytes = views.get(number);
        if (bytes == null) {
            Fields view = document.item("bufferViews", index);
            Optional<Fields> packed = Stream.of("KHR_meshopt_compression", "EXT_meshopt_compression")
                    .filter(name -> GltfDocument.hasExtension(view, name))
                    .map(name -> GltfDocument.extension(view, name))
                    .findFirst();
            bytes = packed.isPresent() ? unpack(packed.get(), number) : range(view, number);
            views.put(number, bytes);
        }
        return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    }

    byte[] bytesOfView(Value index) throws IOException {
        ByteBuffer view = view(index);
        byte[] bytes = new byte[view.limit()];
        view.get(bytes);
        return bytes;
    }

    private ByteBuffer range(Fields view, int number) throws IOException {
        int index = document.indexIn("buffers", view.get("buffer"));
        ByteBuffer buffer = buffers.get(index);
        if (buffer == null) {
            buffer = load(document.item("buffers", view.get("buffer")));
            buffers.put(index, buffer);
        }
        if ((long) count(view, "byteOffset") + count(view, "byteLength") > buffer.limit()) {
            throw new DamagedFileException("buffer view " + number + " does not fit its buffer");
        }
        return buffer.slice(count(view, "byteOffset"), count(view, "byteLength"));
    }

    private ByteBuffer load(Fields buffer) throws IOException {
        if (!buffer.has("uri")) {
            ByteBuffer whole = map(document.file());
            long start = GltfDocument.isBinary(whole) ? GltfDocument.GLB_HEADER + 8L + whole.getInt(12) : whole.limit();
            return whole.position((int) Math.min(start, whole.limit())).slice();
        }
        String uri = buffer.get("uri").text("the name of a file");
        if (isData(uri)) {
            return ByteBuffer.wrap(decodeData(uri));
        }
        return map(assets.noteInput(FileFinder.findFromModel(document.file().resolveSibling(""), uri)
                .orElseThrow(() ->
                        new IOException("it refers to '" + uri + "', which is not beside it. Copy that file too"))));
    }

    static boolean isData(String uri) {
        return uri.startsWith("data:");
    }

    static byte[] decodeData(String uri) throws DamagedFileException {
        try {
            return Base64.getMimeDecoder().decode(uri.substring(uri.indexOf(',') + 1));
        } catch (IllegalArgumentException e) {
            throw new DamagedFileException("its embedded data are not Base64");
        }
    }

    private static ByteBuffer map(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, Math.min(channel.size(), Integer.MAX_VALUE))
                    .order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    /** The library checks the compressed bytes, but trusts the sizes that it is given. */
    private ByteBuffer unpack(Fields packed, int number) throws IOException {
        ByteBuffer source = range(packed, number);
        int count = count(packed, "count");
        int stride = count(packed, "byteStride");
        Mode mode = packed.get("mode").choice(Mode.class);
        Filter filter =
                packed.find("filter").map(name -> name.choice(Filter.class)).orElse(Filter.NONE);
        boolean valid = mode != Mode.ATTRIBUTES
                ? (stride == 2 || stride == 4) && filter == Filter.NONE && (mode == Mode.INDICES || count % 3 == 0)
                : switch (filter) {
                    case NONE, EXPONENTIAL -> stride % 4 == 0 && stride > 0 && stride <= 256;
                    case OCTAHEDRAL, COLOR -> stride == 4 || stride == 8;
                    case QUATERNION -> stride == 8;
                };
        if (!valid || (long) count * stride > Math.min(Integer.MAX_VALUE, (long) MAX_RATIO * source.limit())) {
            throw new DamagedFileException(
                    "buffer view " + number + " has sizes that meshopt compression does not allow");
        }
        NativeLibraries.require();
        ByteBuffer from = source.isDirect()
                ? source
                : ByteBuffer.allocateDirect(source.limit()).put(source).flip();
        ByteBuffer bytes = ByteBuffer.allocateDirect(count * stride);
        int status = switch (mode) {
            case ATTRIBUTES -> MeshOptimizer.meshopt_decodeVertexBuffer(bytes, count, stride, from);
            case TRIANGLES -> MeshOptimizer.meshopt_decodeIndexBuffer(bytes, count, stride, from);
            case INDICES -> MeshOptimizer.meshopt_decodeIndexSequence(bytes, count, stride, from);
        };
        if (status != 0) {
            throw new DamagedFileException("buffer view " + number + " does not unpack");
        }
        switch (filter) {
            case NONE -> {}
            case OCTAHEDRAL -> MeshOptimizer.meshopt_decodeFilterOct(bytes, count, stride);
            case QUATERNION -> MeshOptimizer.meshopt_decodeFilterQuat(bytes, count, stride);
            case EXPONENTIAL -> MeshOptimizer.meshopt_decodeFilterExp(bytes, count, stride);
            case COLOR -> MeshOptimizer.meshopt_decodeFilterColor(bytes, count, stride);
        }
        return bytes;
    }
}
