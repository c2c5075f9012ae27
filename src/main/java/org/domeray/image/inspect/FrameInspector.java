package org.domeray.image.inspect;

import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEG;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegment;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegmentUtil;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.domeray.color.ColorProfile;
import org.domeray.color.Transfer;
import org.domeray.error.Failures;
import org.domeray.image.Bitmap;
import org.domeray.image.MetadataEntry;
import org.domeray.image.read.ImageFiles;
import org.domeray.image.read.TiffTags;
import org.domeray.image.write.ExrEncoder;
import org.domeray.image.write.JpegEncoder;
import org.domeray.image.write.PngEncoder;
import org.domeray.image.write.ScanlineSource;
import org.domeray.image.write.TgaEncoder;
import org.domeray.image.write.TiffEncoder;
import org.domeray.io.ByteBuffers;
import org.domeray.math.Size;

/** Walks the structure of one picture file. */
final class FrameInspector {
    private static final int PIECE = 1 << 20;
    private static final int DISCARDED = 1 << 16;
    private static final int LONGEST_HEADER = 1 << 20;
    private static final int EXR_CHANNEL_BYTES = 16;

    private final Path file;
    private final FileChannel channel;

    private final List<MetadataEntry> metadata = new ArrayList<>();

    private final List<String> channels = new ArrayList<>();
    private final boolean whole;
    private Transfer transfer = Transfer.SRGB;

    /** Unless it is to read the {@code whole} file, it stops after the header. */
    FrameInspector(Path file, FileChannel channel, boolean whole) {
        this.whole = whole;
        this.file = file;
        this.channel = channel;
    }

    FrameFile png() throws IOException {
        require(text(read(0, 8)).equals(PngEncoder.SIGNATURE), "it is not a PNG file");
        long at = 8;
        String type;
        Map<String, ByteBuffer> colors = new HashMap<>();
        do {
            ByteBuffer head = read(at, 8).order(ByteOrder.BIG_ENDIAN);
            long length = Integer.toUnsignedLong(head.getInt(0));
            type = text(head.slice(4, 4));
            if (!whole && type.equals("IDAT")) {
                break;
            }
            CRC32 crc = new CRC32();
            for (long done = 0; done < length + 4; done += PIECE) {
                crc.update(read(at + 4 + done, Math.min(PIECE, length + 4 - done)));
            }
            require(
                    read(at + 8 + length, 4).order(ByteOrder.BIG_ENDIAN).getInt() == (int) crc.getValue(),
                    "a checksum is wrong");
            if (type.equals("tEXt")) {
                addMetadata(text(read(at + 8, length)).replace('\0', '='));
            } else if (List.of("cICP", "iCCP", "sRGB", "gAMA").contains(type)) {
                colors.put(type, read(at + 8, length).order(ByteOrder.BIG_ENDIAN));
            }
            at += length + 12;
        } while (!type.equals("IEND"));
        ByteBuffer code = colors.get("cICP");
        ByteBuffer gamma = colors.get("gAMA");
        // These codes of ITU-T H.273 are all one curve.
        if (code != null && List.of(1, 6, 14, 15).contains((int) code.get(1))) {
            transfer = Transfer.REC709;
        } else if (gamma != null && colors.size() == 1) {
            // Other programs write a gamma of 2.2 for sRGB.
            tagGamma(1e5 / gamma.getInt(0), !metadata.isEmpty());
        }
        ByteBuffer header = read(16, 8).order(ByteOrder.BIG_ENDIAN);
        return found(header.getInt(), header.getInt());
    }

    private void tagGamma(double stated, boolean exact) {
        double gamma = Math.rint(stated * 1000) / 1000;
        if (gamma >= 1 && gamma <= 4 && (exact || Math.abs(gamma - Transfer.SRGB.gamma()) > 0.01)) {
            transfer = Transfer.plain(gamma);
        }
    }

    private void tagProfile(byte[] icc) {
        transfer = ColorProfile.ofIcc(icc).flatMap(ColorProfile::transfer).orElse(Transfer.SRGB);
    }

    FrameFile exr() throws IOException {
        ByteBuffer header = read(0, Math.min(channel.size(), whole ? LONGEST_HEADER : LONGEST_HEADER / 8));
        require(header.getInt() == ExrEncoder.MAGIC, "it is not an EXR file");
        boolean zippedRows = header.getInt() == 2;
        String wanted = whole ? "dataWindow" : "displayWindow";
        ByteBuffer window = ByteBuffer.allocate(0);
        for (String name = terminated(header); !name.isEmpty(); name = terminated(header)) {
            String type = terminated(header);
            int length = header.getInt();
            ByteBuffer value = header.slice(header.position(), length).order(ByteOrder.LITTLE_ENDIAN);
            header.position(header.position() + length);
            window = name.equals(wanted) ? value : window;
            zippedRows &= !name.equals("compression") || value.get(0) == ExrEncoder.ZIP;
            if (type.equals("string")) {
                addMetadata(name + "=" + text(value));
            }
            while (name.equals("channels") && value.get(value.position()) != 0) {
                channels.add(terminated(value));
                value.position(value.position() + EXR_CHANNEL_BYTES);
            }
        }
        if (whole && (!zippedRows || metadata.isEmpty())) {
            return decoded();
        }
        int width = window.getInt(8) - window.getInt(0) + 1;
        int height = window.getInt(12) - window.getInt(4) + 1;
        if (!whole) {
            return found(width, height);
        }
        ByteBuffer offsets = read(
                header.position(), (height + ScanlineSource.STRIP_ROWS - 1L) / ScanlineSource.STRIP_ROWS * Long.BYTES);
        for (int row = 0; row < height; row += ScanlineSource.STRIP_ROWS) {
            long at = offsets.getLong();
            ByteBuffer head = read(at, 8);
            require(head.getInt(0) == window.getInt(4) + row, "a block of rows is missing");
            ByteBuffer block = read(at + 8, head.getInt(4));
            // A block that would not shrink is stored plain, and has no checksum.
            require(
                    inflates(block) || isPlain(block, width * Math.min(ScanlineSource.STRIP_ROWS, height - row)),
                    "a checksum is wrong");
        }
        return found(width, height);
    }

    private static boolean isPlain(ByteBuffer block, int pixels) {
        return block.limit() >= 6 * pixels && block.limit() % (2 * pixels) == 0 && block.getShort(0) != 0x0178;
    }

    FrameFile tiff() throws IOException {
        TiffTags tags;
        try (ImageInputStream stream = new FileImageInputStream(file.toFile())) {
            tags = TiffTags.of(stream);
        }
        Entry description = tags.directory().getEntryById(TIFF.TAG_IMAGE_DESCRIPTION);
        addMetadata(description == null ? "" : description.getValueAsString().replace(", ", "\n"));
        byte[] icc = tags.profile();
        if (icc != null) {
            tagProfile(icc);
        }
        if (!whole) {
            return found(tags);
        }
        if (metadata.isEmpty() || tags.number(TIFF.TAG_COMPRESSION, 1) != TiffEncoder.DEFLATE) {
            return decoded();
        }
        long[] offsets = numbers(tags, TIFF.TAG_STRIP_OFFSETS);
        long[] lengths = numbers(tags, TIFF.TAG_STRIP_BYTE_COUNTS);
        for (int strip = 0; strip < offsets.length; strip++) {
            require(inflates(read(offsets[strip], lengths[strip])), "a checksum is wrong");
        }
        // The directory comes last, and the library forgives its loss of the closing link.
        ByteBuffer head = read(0, 8);
        ByteOrder order = head.get(0) == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        long directory = Integer.toUnsignedLong(head.order(order).getInt(4));
        read(directory + 2 + 12L * read(directory, 2).order(order).getShort(), 4);
        return found(tags);
    }

    private FrameFile found(TiffTags tags) throws IOException {
        return found((int) numbers(tags, TIFF.TAG_IMAGE_WIDTH)[0], (int) numbers(tags, TIFF.TAG_IMAGE_HEIGHT)[0]);
    }

    private static long[] numbers(TiffTags tags, int tag) throws IOException {
        long[] numbers = tags.numbers(tag);
        if (numbers.length == 0) {
            throw new EOFException();
        }
        return numbers;
    }

    /** TGA has no checksum. */
    FrameFile tga() throws IOException {
        ByteBuffer header = read(0, TgaEncoder.HEADER_BYTES);
        int width = Short.toUnsignedInt(header.getShort(12));
        int height = Short.toUnsignedInt(header.getShort(14));
        long end = TgaEncoder.HEADER_BYTES + (long) width * height * (header.get(16) / 8);
        if (header.get(2) != 2 || header.get(0) != 0 || channel.size() <= end) {
            return whole ? decoded() : found(width, height);
        }
        ByteBuffer footer = read(channel.size() - TgaEncoder.FOOTER_BYTES, TgaEncoder.FOOTER_BYTES);
        if (!text(footer.slice(8, 18)).equals(TgaEncoder.SIGNATURE)) {
            require(!whole, Failures.reason(new EOFException()));
            return found(width, height);
        }
        if (footer.getInt(0) != 0) {
            String comments = text(read(
                    Integer.toUnsignedLong(footer.getInt(0)) + TgaEncoder.COMMENTS_AT,
                    TgaEncoder.COMMENT_LINES * TgaEncoder.COMMENT_LINE));
            ByteBuffer ratio = read(Integer.toUnsignedLong(footer.getInt(0)) + TgaEncoder.GAMMA_AT, 4);
            tagGamma((double) ratio.getChar(0) / ratio.getChar(2), false);
            if (comments.startsWith(MetadataEntry.PREFIX)) {
                transfer = transfer.gamma() == Transfer.REC709.gamma() ? Transfer.REC709 : transfer;
                String more = text(read(
                        Integer.toUnsignedLong(footer.getInt(0)) + TgaEncoder.JOB_NAME_AT, TgaEncoder.JOB_NAME_BYTES));
                addMetadata((comments + more).replaceAll("[ \0]+", "\n" + MetadataEntry.PREFIX));
            }
        }
        return found(width, height);
    }

    FrameFile jpeg() throws IOException {
        try (ImageInputStream stream = new FileImageInputStream(file.toFile())) {
            ByteBuffer frame = ByteBuffer.allocate(0);
            for (JPEGSegment segment : JPEGSegmentUtil.readSegments(stream, JPEGSegmentUtil.ALL_SEGMENTS)) {
                byte[] data = segment.segmentData().readAllBytes();
                String text = new String(data, StandardCharsets.ISO_8859_1);
                if (segment.marker() == JPEG.COM) {
                    addMetadata(text);
                } else if (segment.marker() == JPEG.APP2 && text.startsWith(JpegEncoder.PROFILE)) {
                    tagProfile(Arrays.copyOfRange(data, JpegEncoder.PROFILE.length(), data.length));
                } else if (segment.marker() >= JPEG.SOF0 && segment.marker() <= JPEG.SOF3) {
                    frame = ByteBuffer.wrap(data);
                }
            }
            return whole || frame.capacity() == 0 ? decoded() : found(frame.getChar(3), frame.getChar(1));
        }
    }

    private FrameFile decoded() throws IOException {
        Bitmap bitmap = ImageFiles.read(file).bitmap();
        return found(bitmap.width(), bitmap.height());
    }

    private FrameFile found(int width, int height) {
        return new FrameFile(new Size(width, height), metadata, transfer, channels);
    }

    private void addMetadata(String lines) {
        lines.lines()
                .filter(line -> line.startsWith(MetadataEntry.PREFIX) && line.contains("="))
                .map(line -> line.substring(MetadataEntry.PREFIX.length()).split("=", 2))
                .forEach(parts -> metadata.add(new MetadataEntry(parts[0], parts[1])));
    }

    private boolean inflates(ByteBuffer block) {
        Inflater inflater = new Inflater();
        byte[] discarded = new byte[DISCARDED];
        try {
            inflater.setInput(block.duplicate());

            int inflated;
            do {
                inflated = inflater.inflate(discarded);
            } while (inflated > 0);
            return inflater.finished();
        } catch (DataFormatException e) {
            return false;
        } finally {
            inflater.end();
        }
    }

    private ByteBuffer read(long at, long length) throws IOException {
        if (at < 0 || length < 0 || length > Integer.MAX_VALUE / 2 || at > channel.size() - length) {
            throw new EOFException();
        }
        return ByteBuffers.read(channel, at, (int) length, ByteBuffers.littleEndian((int) length));
    }

    private static String terminated(ByteBuffer bytes) {
        StringBuilder text = new StringBuilder();
        for (byte next = bytes.get(); next != 0; next = bytes.get()) {
            text.append((char) next);
        }
        return text.toString();
    }

    private static String text(ByteBuffer bytes) {
        return StandardCharsets.ISO_8859_1.decode(bytes.duplicate()).toString();
    }

    private static void require(boolean holds, String fault) throws IOException {
        if (!holds) {
            throw new IOException(fault);
        }
    }
}
