package org.domeray.load.key;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class KeyReferenceTest {
    @Test
    void theSchemaAndTheManualsTablesAreUpToDate() throws IOException {
        List<Path> stale = new ArrayList<>();
        for (Map.Entry<Path, String> file : KeyReference.generate().files().entrySet()) {
            if (!KeyReference.read(file.getKey()).equals(file.getValue())) {
                stale.add(file.getKey());
            }
        }
        assertThat(stale)
                .withFailMessage("%s do not match the keys' declarations; run 'make docs'", stale)
                .isEmpty();
    }

    @Test
    void everyKeyIsInSomePage() throws IOException {
        List<String> missing = KeyReference.generate().missingKeys();
        assertThat(missing).withFailMessage(KeyReference.advice(missing)).isEmpty();
    }
}
