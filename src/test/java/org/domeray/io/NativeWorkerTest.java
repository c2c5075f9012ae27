package org.domeray.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.domeray.error.InputException;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Node;
import org.domeray.load.document.Place;
import org.domeray.load.document.Value;
import org.junit.jupiter.api.Test;
import org.lwjgl.system.JNI;

class NativeWorkerTest {
    private record Crash() implements NativeWorker.Task<String> {
        @Override
        public String call() {
            JNI.invokeV(Long.BYTES);
            return "survived";
        }
    }

    private record Echo(String text) implements NativeWorker.Task<String> {
        @Override
        public String call() throws IOException {
            System.out.println("what a library prints");
            if (text.isEmpty()) {
                throw new IOException("nothing to say");
            }
            return text + ProcessHandle.current().pid();
        }
    }

    @Test
    void aCrashIsDamageAndTheNextFileIsRead() throws IOException {
        String before = NativeWorker.parse(new Echo("a"));
        assertThat(NativeWorker.parse(new Echo("a")))
                .isEqualTo(before)
                .isNotEqualTo("a" + ProcessHandle.current().pid());
        Value file = new Value("file", new Node.Scalar(new Place("a.yaml", 3, 9), "ship.fbx"));
        assertThatThrownBy(() -> Assets.reading(file, () -> NativeWorker.parse(new Crash())))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.yaml:3:9", "ship.fbx", "crashed", "export it again");
        assertThat(NativeWorker.parse(new Echo("a"))).startsWith("a").isNotEqualTo(before);
    }

    @Test
    void aTasksOwnFailureComesBack() {
        assertThatThrownBy(() -> NativeWorker.parse(new Echo("")))
                .isInstanceOf(IOException.class)
                .hasMessage("nothing to say");
    }
}
