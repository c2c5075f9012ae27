package org.domeray.pack.film;

/** Some samples of some pixels of a band. */
public record LaunchData(
        BandData band, ReplicateData replicate, int itemBegin, int itemEnd, int sampleBegin, int sampleEnd) {}
