package org.domeray.show;

import java.nio.file.Path;

/** Hears how a sequence is getting on, from any thread. */
public interface Progress {
    Progress SILENT = new Progress() {
        @Override
        public void traced(int frame, double fraction) {}

        @Override
        public void saved(Path file) {}
    };

    /** {@code fraction} is of the whole sequence. */
    void traced(int frame, double fraction);

    /** The file is whole, on the disk, and under its final name. */
    void saved(Path file);
}
