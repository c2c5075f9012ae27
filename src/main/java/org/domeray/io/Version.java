package org.domeray.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The version of this domeray. */
public final class Version {
    public static final String NUMBER = read("version.txt");

    /** The {@code BuildDigest} of the sources that it was built from. */
    public static final String BUILD = read("build.txt");

    private Version() {}

    private static String read(String name) {
        try (InputStream in = Version.class.getResourceAsStream("/org/domeray/" + name)) {
            return new String(requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
