package org.domeray.preview;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;

/** What tells that a file has been written or replaced. Its attributes are empty while it is missing. */
record FileState(Path file, List<Object> attributes) {
    static FileState of(Path file) {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            // A copy may keep its source's size and time, but not the time of its last change.
            Object changed = file.getFileSystem().supportedFileAttributeViews().contains("unix")
                    ? Files.getAttribute(file, "unix:ctime")
                    : found.creationTime();
            return new FileState(file, List.of(found.size(), found.lastModifiedTime(), changed));
        } catch (IOException e) {
            return new FileState(file, List.of());
        }
    }

    boolean isCurrent() {
        return equals(of(file));
    }
}
