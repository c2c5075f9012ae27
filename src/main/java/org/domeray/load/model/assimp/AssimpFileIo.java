package org.domeray.load.model.assimp;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.domeray.error.InputException;
import org.domeray.io.TextFile;
import org.domeray.load.asset.FileFinder;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIFile;
import org.lwjgl.assimp.AIFileIO;
import org.lwjgl.assimp.AIFileReadProc;
import org.lwjgl.assimp.AIFileSeek;
import org.lwjgl.assimp.AIFileTellProc;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/**
 * Assimp's way to the disk. Going through Java lets it find files that were named on Windows and read text in any
 * Unicode encoding, and tells us what it looked for in vain.
 */
final class AssimpFileIo implements AutoCloseable {
    private static final Pattern TEXT = Pattern.compile("(?is).*\\.(obj|mtl|ply|stl|fbx)");

    private final Path model;
    private final Path contents;
    private final MtlTextures statements = new MtlTextures();
    private final Map<Long, Source> open = new HashMap<>();
    private final Set<String> missing = new LinkedHashSet<>();
    private final Set<Path> found = new HashSet<>();
    private final AIFileReadProc read = AIFileReadProc.create(
            (file, into, size, count) -> size == 0 ? 0 : source(file).read(into, size * count) / size);
    private final AIFileTellProc tell = AIFileTellProc.create(file -> source(file).position);
    private final AIFileTellProc length = AIFileTellProc.create(file -> source(file).length);
    private final AIFileSeek seek =
            AIFileSeek.create((file, offset, origin) -> source(file).seek(offset, origin));
    private final AIFileIO io = AIFileIO.calloc()
            .OpenProc((unused, name, mode) -> open(MemoryUtil.memUTF8(name)))
            .CloseProc((unused, file) -> close(file));
    private @Nullable IOException failure;

    /** {@code contents} is served in place of the model's own file. */
    AssimpFileIo(Path model, Path contents) {
        this.model = model;
        this.contents = contents;
    }

    AIFileIO io() {
        return io;
    }

    /** The first file that could not be found, unless another with its extension stood in for it. */
    Optional<String> missing() {
        return missing.stream()
                .filter(name -> found.stream()
                        .noneMatch(file -> extension(file.toString()).equals(extension(name))))
                .findFirst();
    }

    boolean foundAll() {
        return missing.isEmpty();
    }

    List<String> found() {
        return found.stream().map(Path::toString).toList();
    }

    MtlTextures statements() {
        return statements;
    }

    static boolean isBinaryStl(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            ByteBuffer head = ByteBuffer.wrap(in.readNBytes(84)).order(ByteOrder.LITTLE_ENDIAN);
            return head.limit() == 84 && 84 + 50L * head.getInt(80) == Files.size(path);
        }
    }

    /** Exceptions cannot pass through Assimp, so they wait here. */
    void rethrow() throws IOException {
        if (failure != null) {
            throw failure;
        }
    }

    private static String extension(String name) {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    private Source source(long file) {
        return requireNonNull(open.get(file));
    }

    private long open(String name) {
        try {
            Optional<Path> path = FileFinder.findFromModel(model.resolveSibling(""), name);
            if (path.isEmpty()) {
                missing.add(name);
                return MemoryUtil.NULL;
            }
            found.add(path.get());
            Source source = new Source(name.equals(model.getFileName().toString()) ? contents : path.get());
            long file = AIFile.calloc()
                    .ReadProc(read)
                    .TellProc(tell)
                    .FileSizeProc(length)
                    .SeekProc(seek)
                    .address();
            open.put(file, source);
            return file;
        } catch (IOException e) {
            failure = e;
        } catch (InputException e) {
            failure = new IOException(e.getMessage(), e);
        }
        return MemoryUtil.NULL;
    }

    private void close(long file) {
        try {
            requireNonNull(open.remove(file)).channel.close();
        } catch (IOException e) {
            failure = e;
        }
        MemoryUtil.nmemFree(file);
    }

    @Override
    public void close() {
        List.copyOf(open.keySet()).forEach(this::close);
        Stream.of(read, tell, length, seek, io.OpenProc(), io.CloseProc()).forEach(callback -> callback.free());
        io.free();
    }

    /** An open file. Text in another encoding than plain UTF-8 is served from memory as that. */
    private final class Source {
        private final FileChannel channel;
        private final byte @Nullable [] recoded;
        private final long length;
        private long position;

        Source(Path path) throws IOException {
            byte[] text = TEXT.matcher(path.toString()).matches() && (needsRecoding(path) || isUnfinishedPly(path))
                    ? TextFile.read(path).concat("\n").getBytes(StandardCharsets.UTF_8)
                    : null;
            recoded = TextFile.extension(path).equals("mtl")
                    ? statements.mark(text == null ? Files.readAllBytes(path) : text)
                    : text;
            channel = FileChannel.open(path);
            length = recoded == null ? channel.size() : recoded.length;
        }

        /** Assimp loses the last row of a text PLY file if no line break follows it. */
        private static boolean isUnfinishedPly(Path path) throws IOException {
            try (InputStream in = Files.newInputStream(path)) {
                boolean text = new String(in.readNBytes(24), StandardCharsets.ISO_8859_1)
                        .matches("(?s)ply\\s+format\\s+ascii.*");
                in.skipNBytes(Math.max(0, Files.size(path) - 25));
                return text && in.read() != '\n';
            }
        }

        private static boolean needsRecoding(Path path) throws IOException {
            try (InputStream in = Files.newInputStream(path)) {
                byte[] head = in.readNBytes(4);
                boolean marked = head.length >= 3 && head[0] == (byte) 0xef && head[1] == (byte) 0xbb;
                return !isBinaryStl(path)
                        && (marked || !TextFile.charsetOf(head).equals(StandardCharsets.UTF_8));
            }
        }

        long read(long into, long wanted) {
            long count = Math.min(wanted, length - position);
            try {
                for (long done = 0; done < count; ) {
                    ByteBuffer part = MemoryUtil.memByteBuffer(into + done, (int) Math.min(count - done, 1 << 30));
                    if (recoded != null) {
                        part.put(recoded, (int) (position + done), part.remaining());
                    } else if (channel.read(part, position + done) < 0) {
                        throw new EOFException();
                    }
                    done += part.position();
                }
            } catch (IOException e) {
                failure = e;
                return 0;
            }
            position += count;
            return count;
        }

        int seek(long offset, int origin) {
            long target =
                    offset + (origin == Assimp.aiOrigin_SET ? 0 : origin == Assimp.aiOrigin_CUR ? position : length);
            if (target < 0 || target > length) {
                return Assimp.aiReturn_FAILURE;
            }
            position = target;
            return Assimp.aiReturn_SUCCESS;
        }
    }
}
