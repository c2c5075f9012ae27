package org.domeray.load.document;

import org.domeray.error.InputException;

/** Where something was written: a line and column of a file, or a flag, which has line 0. */
public record Place(String source, int line, int column) {
    public static Place of(String source) {
        return new Place(source, 0, 0);
    }

    public InputException error(String message) {
        return new InputException(this + ": " + message);
    }

    @Override
    public String toString() {
        return line == 0 ? source : source + ":" + line + ":" + column;
    }
}
