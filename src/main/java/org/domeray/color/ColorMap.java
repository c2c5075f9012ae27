package org.domeray.color;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.math.Vec3;

/** Colour maps, as evenly spaced sRGB stops. The first four are van der Walt and Smith's, from Matplotlib. */
public enum ColorMap {
    VIRIDIS(
            "440154 48186a 472d7b 424086 3b528b 33638d 2c728e 26828e 21918c 1fa088 28ae80 3fbc73 5ec962 84d44b addc30 d8e219 fde725"),
    PLASMA(
            "0d0887 310597 4c02a1 6600a7 7e03a8 9511a1 aa2395 bc3587 cc4778 da5a6a e66c5c f0804e f89540 fdac33 fdc527 f8df25 f0f921"),
    INFERNO(
            "000004 0b0724 210c4a 3d0965 57106e 71196e 8a226a a32c61 bc3754 d24644 e45a31 f1731d f98e09 fcac11 f9cb35 f2ea69 fcffa4"),
    MAGMA(
            "000004 0a0822 1d1147 36106b 51127c 6a1c81 832681 9c2e7f b73779 d0416f e75263 f56b5c fc8961 fea772 fec488 fde2a3 fcfdbf"),
    HOT("000000 aa0000 ff5500 ffff00 ffffff"),
    GRAY("000000 ffffff"),
    WHITE("ffffff");

    private static final int STOPS = 65;

    private final String stops;

    ColorMap(String stops) {
        this.stops = stops;
    }

    /** In linear RGB, and close enough together to be interpolated so. */
    public List<Vec3> colors() {
        List<Vec3> encoded = Arrays.stream(stops.split(" "))
                .map(hex -> Integer.parseInt(hex, 16))
                .map(packed -> new Vec3(packed >> 16, packed >> 8 & 255, packed & 255).times(1.0 / 255))
                .toList();
        return IntStream.range(0, encoded.size() == 1 ? 1 : STOPS)
                .mapToObj(
                        i -> Vec3.along(encoded, i / (STOPS - 1.0)).map(level -> Transfer.srgbToLinear((float) level)))
                .toList();
    }
}
