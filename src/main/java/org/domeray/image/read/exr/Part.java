package org.domeray.image.read.exr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.domeray.color.ColorProfile;
import org.domeray.image.StoredPicture;
import org.domeray.io.DamagedFileException;
import org.domeray.io.Parallel;

/** One picture of a file: its header, and its chunks. Of several resolutions it gives the finest. */
final class Part {
    private static final int TILED = 0x200;
    private static final int DEEP = 0x800;
    private static final int MULTI_PART = 0x1000;
    private static final List<String> REQUIRED = List.of("channels", "compression", "dataWindow", "displayWindow");

    /** Takes a chunk's planes, one for each of the part's channels. */
    @FunctionalInterface
    interface Sink {
        void accept(Block block, List<ByteBuffer> planes);
    }

    private final ByteBuffer file;
    private final int flags;
    private final Map<String, ByteBuffer> attributes = new HashMap<>();
    private final List<Channel> channels = new ArrayList<>();
    private int offsetTable;

    private Part(ByteBuffer file) throws IOException {
        this.file = file;
        flags = file.getInt(4);
        for (String name = text(file); !name.isEmpty(); name = text(file)) {
            text(file);
            attributes.put(name, Compression.take(file, file.getInt()));
        }
        if (!attributes.keySet().containsAll(REQUIRED)) {
            throw new DamagedFileException("its header lacks one of " + REQUIRED);
        }
        ByteBuffer list = attribute("channels");
        for (String name = text(list); !name.isEmpty(); name = text(list)) {
            Channel channel = new Channel(
                    name,
                    Channel.Type.values()[list.getInt()],
                    (list.getInt() & 0xff) != 0,
                    list.getInt(),
                    list.getInt());
            if (Math.min(channel.xSampling(), channel.ySampling()) < 1) {
                throw new DamagedFileException("a channel has no samples");
            }
            channels.add(channel);
        }
    }

    /** The headers come first, and then each part's table of chunks. */
    static List<Part> of(ByteBuffer file) throws IOException {
        List<Part> parts = new ArrayList<>(List.of(new Part(file.position(8))));
        if (parts.get(0).isOneOfSeveral()) {
            while (file.get(file.position()) != 0) {
                parts.add(new Part(file));
            }
            file.get();
        }
        for (Part part : parts) {
            part.offsetTable = file.position();
            if (part.isOneOfSeveral()) {
                Compression.take(
                        file, Math.multiplyExact(8, part.attribute("chunkCount").getInt(0)));
            }
        }
        return parts;
    }

    /** Up to a zero byte, which it moves past. */
    static String text(ByteBuffer bytes) {
        int length = 0;
        while (bytes.get(bytes.position() + length) != 0) {
            length++;
        }
        return StandardCharsets.UTF_8
                .decode(Compression.take(bytes, length + 1).limit(length))
                .toString();
    }

    /** An absent one is empty. */
    private ByteBuffer attribute(String name) {
        return attributes.getOrDefault(name, ByteBuffer.allocate(0));
    }

    private boolean isOneOfSeveral() {
        return (flags & MULTI_PART) != 0;
    }

    private String textOf(String name) {
        return StandardCharsets.UTF_8.decode(attribute(name).duplicate()).toString();
    }

    String name() {
        return textOf("name");
    }

    boolean isDeep() {
        return isOneOfSeveral() ? textOf("type").startsWith("deep") : (flags & DEEP) != 0;
    }

    List<Channel> channels() {
        return channels;
    }

    double[] chromaticities() {
        ByteBuffer xy = attribute("chromaticities");
        return xy.hasRemaining()
                ? IntStream.range(0, 8).mapToDouble(i -> xy.getFloat(4 * i)).toArray()
                : ColorProfile.rec709Chromaticities();
    }

    /** What is stored. Compositors store less than they show where the rest is black, or more for overscan. */
    Block dataWindow() throws IOException {
        return window("dataWindow");
    }

    Block displayWindow() throws IOException {
        return window("displayWindow");
    }

    private Block window(String name) throws IOException {
        ByteBuffer box = attribute(name);
        long width = 1L + box.getInt(8) - box.getInt(0);
        long height = 1L + box.getInt(12) - box.getInt(4);
        StoredPicture.requireFit(width, height, 1);
        return new Block(channels, box.getInt(0), box.getInt(4), (int) width, (int) height);
    }

    /** Unpacks the chunks on several threads. */
    void read(Sink sink) throws IOException {
        int code = attribute("compression").get(0) & 0xff;
        if (code >= Compression.values().length) {
            throw new IOException("its compression, " + (code < 12 ? "HTJ2K" : "number " + code)
                    + ", is not supported. Save it with ZIP, PIZ or DWA");
        }
        Compression compression = Compression.values()[code];
        boolean tiled = isOneOfSeveral() ? textOf("type").equals("tiledimage") : (flags & TILED) != 0;
        Block all = dataWindow();
        int width = tiled ? attribute("tiles").getInt(0) : all.width();
        int height = tiled ? attribute("tiles").getInt(4) : compression.lines();
        if (Math.min(width, height) < 1) {
            throw new DamagedFileException("its tiles have no size");
        }
        int across = (all.width() - 1) / width + 1;
        Parallel.forEach(across * ((all.height() - 1) / height + 1), index -> {
            int x = index % across * width;
            int y = index / across * height;
            ByteBuffer chunk = file.duplicate()
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .position(Math.toIntExact(file.getLong(offsetTable + 8 * index)) + (isOneOfSeveral() ? 4 : 0));
            if (tiled
                    ? chunk.getInt() != index % across || chunk.getInt() != index / across || chunk.getLong() != 0
                    : chunk.getInt() != all.top() + y) {
                throw new DamagedFileException("chunk " + index + " is missing");
            }
            Block block = new Block(
                    channels,
                    all.left() + x,
                    all.top() + y,
                    Math.min(width, all.width() - x),
                    Math.min(height, all.height() - y));
            sink.accept(block, compression.unpack(Compression.take(chunk, chunk.getInt()), block));
        });
    }
}
