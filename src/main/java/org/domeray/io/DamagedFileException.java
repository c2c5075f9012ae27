package org.domeray.io;

import java.io.IOException;

/** A file whose contents break its own format. */
public final class DamagedFileException extends IOException {
    private static final long serialVersionUID = 1L;

    public DamagedFileException(String reason) {
        super("it is damaged or cut short (" + reason + "). Copy or export it again");
    }
}
