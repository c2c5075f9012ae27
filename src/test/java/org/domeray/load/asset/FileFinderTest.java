package org.domeray.load.asset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileFinderTest {
    @TempDir
    Path folder;

    /** A twin that is slipped in without changing the folder's time shows whether it is listed again. */
    @Test
    void aFolderIsListedOnceUntilItChanges() throws IOException {
        FileTime past = FileTime.fromMillis(1_000_000_000);
        Path wood = Files.createFile(folder.resolve("Wood.png"));
        Files.setLastModifiedTime(folder, past);
        assertThat(FileFinder.find(folder, "WOOD.PNG")).contains(wood);
        Files.createFile(folder.resolve("wood.PNG"));
        Files.setLastModifiedTime(folder, past);
        assertThat(FileFinder.find(folder, "WOOD.PNG")).contains(wood);
        Files.setLastModifiedTime(folder, FileTime.fromMillis(2_000_000_000));
        assertThatThrownBy(() -> FileFinder.find(folder, "WOOD.PNG"))
                .hasMessageContaining("could be any of [Wood.png, wood.PNG]");
    }

    @Test
    void aFileThatIsAddedWithinOneTickIsFound() throws IOException {
        FileTime now = Files.getLastModifiedTime(folder);
        assertThat(FileFinder.find(folder, "A.PNG")).isEmpty();
        Path added = Files.createFile(folder.resolve("a.png"));
        Files.setLastModifiedTime(folder, now);
        assertThat(FileFinder.find(folder, "A.PNG")).contains(added);
    }
}
