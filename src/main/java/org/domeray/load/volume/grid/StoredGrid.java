package org.domeray.load.volume.grid;

import java.io.IOException;
import org.domeray.scene.volume.VoxelGrid;

/**
 * One grid of a file, before it is read.
 *
 * @param type in words, such as "float16 level set"
 */
public record StoredGrid(String name, Kind kind, String type, Reader reader) {
    /** What its values are. The first four are numbers, and differ in how they are best shown. */
    public enum Kind {
        FOG,
        LEVEL_SET,
        CUBE,
        MAP,
        VECTOR,
        UNSUPPORTED
    }

    /** What is taken of a vector. A number is its own length, and keeps its sign. */
    public enum Component {
        X,
        Y,
        Z,
        LENGTH;

        /** Of a vector's three numbers. */
        public float of(double x, double y, double z) {
            return (float)
                    switch (this) {
                        case X -> x;
                        case Y -> y;
                        case Z -> z;
                        case LENGTH -> Math.sqrt(x * x + y * y + z * z);
                    };
        }
    }

    /** Its exception's message is the reason and the remedy. */
    @FunctionalInterface
    public interface Reader {
        VoxelGrid read(Component component) throws IOException;
    }
}
