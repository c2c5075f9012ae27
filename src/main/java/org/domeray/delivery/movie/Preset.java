package org.domeray.delivery.movie;

import java.util.List;

/** What a movie is made for. */
public enum Preset {
    REVIEW(2048, "mp4", "yuv420p", "libx264 -crf 16 -movflags +faststart"),
    /** For a dome's player. */
    DOME(
            Integer.MAX_VALUE,
            "mp4",
            "yuv420p10le",
            "libx265 -crf 14 -x265-params log-level=error -tag:v hvc1 -movflags +faststart"),
    /** ProRes 422 HQ. */
    EDIT(Integer.MAX_VALUE, "mov", "yuv422p10le", "prores_ks -profile:v 3 -vendor apl0 -movflags +write_colr"),
    /** Equirectangular. Its index stays at the end, where {@link SphericalMetadata} can add to it. */
    HEADSET(4096, "mp4", "yuv420p", "libx265 -crf 18 -x265-params log-level=error -tag:v hvc1");

    private final int width;
    private final String container;
    private final String pixelFormat;
    private final String encoder;

    Preset(int width, String container, String pixelFormat, String encoder) {
        this.width = width;
        this.container = container;
        this.pixelFormat = pixelFormat;
        this.encoder = encoder;
    }

    /** The most pixels across, unless the user chooses. */
    public int width() {
        return width;
    }

    /** Also the extension of its file. */
    public String container() {
        return container;
    }

    String pixelFormat() {
        return pixelFormat;
    }

    /** The name of ffmpeg's encoder, and its options. */
    List<String> encoder() {
        return List.of(encoder.split(" "));
    }

    List<String> audioEncoder(int channels) {
        return this == EDIT ? List.of("pcm_s24le") : List.of("aac", "-b:a", Math.min(128 * channels, 640) + "k");
    }
}
