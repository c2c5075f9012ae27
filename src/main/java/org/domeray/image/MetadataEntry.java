package org.domeray.image;

/** ASCII text that a file records under a name. */
public record MetadataEntry(String name, String value) {
    /** Comes before each name in a file. */
    public static final String PREFIX = "domeray:";

    @Override
    public String toString() {
        return PREFIX + name + "=" + value;
    }
}
