package org.domeray.load.key;

/** What a key's numbers count. A range that takes lengths implies metres. */
public enum Unit {
    NONE(""),
    DEGREES("degrees"),
    SECONDS("seconds"),
    PIXELS("pixels"),
    STOPS("stops"),
    FRAMES("frames"),
    FRAMES_PER_SECOND("frames a second"),
    MAGNITUDES("magnitudes"),
    DOME_RADII("dome radii"),
    PLANET_RADII("planet radii");

    private final String words;

    Unit(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }
}
