package org.domeray.image.write;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.domeray.io.AtomicFile;

/** JPEG through ImageIO, for review copies. It is the one format that holds the whole frame, at 3 bytes a pixel. */
public final class JpegEncoder implements Encoder {
    /** The start of a profile that is the first segment of one. */
    public static final String PROFILE = "ICC_PROFILE\0\1\1";

    private static final float QUALITY = 0.95f;
    private static final String METADATA = "javax_imageio_jpeg_image_1.0";

    private final ImageSpec spec;
    private final BufferedImage image;

    public JpegEncoder(ImageSpec spec) {
        this.spec = spec;
        this.image = new BufferedImage(spec.width(), spec.height(), BufferedImage.TYPE_3BYTE_BGR);
    }

    @Override
    public void begin(AtomicFile file) {}

    @Override
    public Strip encode(byte[] plain, int firstRow, int rows) {
        byte[] bytes = Arrays.copyOf(plain, rows * spec.rowBytes());
        return file -> image.getRaster().setDataElements(0, firstRow, spec.width(), rows, bytes);
    }

    @Override
    public void end(AtomicFile file) throws IOException {
        ByteBuffer jpeg = ByteBuffer.wrap(compress());
        int afterJfif = 4 + jpeg.getShort(4);
        file.append(jpeg.slice(0, afterJfif));
        segment(file, 0xffe2, PROFILE, IccProfile.of(spec.transfer()));
        segment(file, 0xfffe, spec.metadataLines(), new byte[0]);
        file.append(jpeg.position(afterJfif));
    }

    private static void segment(AtomicFile file, int marker, String text, byte[] data) throws IOException {
        int length = 2 + text.length() + data.length;
        file.append(ByteBuffer.allocate(2 + length)
                .putShort((short) marker)
                .putShort((short) length)
                .put(text.getBytes(StandardCharsets.US_ASCII))
                .put(data)
                .flip());
    }

    private byte[] compress() throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionQuality(QUALITY);
        // Colour keeps its full resolution, or stars would bleed.
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), settings);
        IIOMetadataNode tree = (IIOMetadataNode) metadata.getAsTree(METADATA);
        IIOMetadataNode luma =
                (IIOMetadataNode) tree.getElementsByTagName("componentSpec").item(0);
        luma.setAttribute("HsamplingFactor", "1");
        luma.setAttribute("VsamplingFactor", "1");
        metadata.setFromTree(METADATA, tree);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(stream);
            writer.write(null, new IIOImage(image, null, metadata), settings);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }
}
