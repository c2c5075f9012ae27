package org.domeray.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails any test during which a compiler warns of a kernel. JUnit finds it through {@code META-INF/services}. */
public final class BuildWarnings implements AfterEachCallback {
    private static final BlockingQueue<BuildLog> WARNINGS = new LinkedBlockingQueue<>();

    static {
        BuildLog.listen(log -> {
            if (log.hasWarning()) {
                WARNINGS.add(log);
            }
        });
    }

    /** Those since it was last called. */
    static List<BuildLog> take() {
        List<BuildLog> logs = new ArrayList<>();
        WARNINGS.drainTo(logs);
        return logs;
    }

    @Override
    public void afterEach(ExtensionContext context) {
        assertThat(take()).as("builds with warnings").isEmpty();
    }
}
