package org.domeray.show;

/** Hears how a sequence is getting on, from any thread. */
public interface Progress {
    Progress SILENT = new Progress() {};

    /** Some of the files that may be there already have been read. */
    default void checked(int files, int total) {}

    /** A file is there but will be rendered again. */
    default void rejected(SequenceFile picture, String reason) {}

    /** Counts of frames: those to render, those of them that replace a file, and those that are kept. */
    default void planned(int frames, int replaced, int kept) {}

    /** {@code fraction} is of all that is to be rendered. */
    default void traced(int frame, double fraction) {}

    /** The file is whole, on the disk, and under its final name. Files are reported in order. */
    default void saved(SequenceFile picture) {}
}
