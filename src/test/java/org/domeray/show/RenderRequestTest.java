package org.domeray.show;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.Stage;
import org.domeray.animation.FrameList;
import org.domeray.scene.camera.Eye;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RenderRequestTest {
    @TempDir
    Path folder;

    @Test
    void aCacheReadsASceneOnceForEachListOfSettings() {
        Stage stage = new Stage(folder);
        SceneCache cache = new SceneCache();
        RenderRequest request = stage.request("render: {samples: 3}");
        assertThat(request.job(cache).names()).hasToString("out/scene_######.png");

        RenderRequest other = stage.request("render: {samples: 5}", "render.seed=1");
        Job kept = request.withFrames(FrameList.parse("7")).withOutput("a.exr").job(cache);
        assertThat(kept.pictures()).containsExactly(new SequenceFile(7, List.of(Eye.CENTRE), Path.of("a.exr")));
        assertThat(Stream.of(kept, other.job(cache), request.job())
                        .map(job -> job.shot(0).snapshot(1).sampling().samples()))
                .containsExactly(3, 5, 5);
    }
}
